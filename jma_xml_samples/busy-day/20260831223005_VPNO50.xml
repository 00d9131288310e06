<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>気象特別警報報知</Title><DateTime>2026-08-31T22:30:05Z</DateTime><Status>通常</Status><EditorialOffice>高知県の気象台</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>気象特別警報報知</Title><ReportDateTime>2026-09-01T07:30:00+09:00</ReportDateTime><TargetDateTime>2026-09-01T07:30:00+09:00</TargetDateTime>
<EventID/><InfoType>発表</InfoType><Serial/><InfoKind>気象特別警報報知</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text/>
<Information type="気象特別警報報知（府県予報区等）"><Item><Kind><Name>大雨特別警報</Name><Code>33</Code></Kind><Kind><Name>暴風特別警報</Name><Code>35</Code></Kind><Kind><Name>波浪特別警報</Name><Code>37</Code></Kind><Kind><Name>高潮特別警報</Name><Code>38</Code></Kind><Areas codeType="気象情報／府県予報区・細分区域等"><Area><Name>高知県</Name><Code>390000</Code></Area></Areas></Item></Information>
</Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/meteorology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/"/>
</Report>
