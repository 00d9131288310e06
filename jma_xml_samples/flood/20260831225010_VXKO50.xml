<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>指定河川洪水予報</Title><DateTime>2026-08-31T22:50:10Z</DateTime><Status>通常</Status><EditorialOffice>気象庁本庁</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>指定河川洪水予報</Title><ReportDateTime>2026-09-01T07:50:00+09:00</ReportDateTime><TargetDateTime>2026-09-01T07:50:00+09:00</TargetDateTime>
<EventID>880804000100</EventID><InfoType>発表</InfoType><Serial/><InfoKind>指定河川洪水予報</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text/>
<Information type="指定河川洪水予報（予報区域）"><Item><Kind><Name>氾濫危険情報</Name><Code>40</Code></Kind><Areas codeType="指定河川洪水予報（予報区域）"><Area><Name>仁淀川</Name><Code>880804000100</Code></Area></Areas></Item></Information>
</Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/meteorology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/"/>
</Report>
