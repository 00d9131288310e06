<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>震度速報</Title><DateTime>2026-09-01T00:01:32Z</DateTime><Status>通常</Status><EditorialOffice>気象庁本庁</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>震度速報</Title><ReportDateTime>2026-09-01T09:01:00+09:00</ReportDateTime><TargetDateTime>2026-09-01T09:00:00+09:00</TargetDateTime>
<EventID>20260901090000</EventID><InfoType>発表</InfoType><Serial/><InfoKind>震度速報</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text/></Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/seismology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
<Intensity><Observation><MaxInt>6-</MaxInt>
<Pref><Name>高知県</Name><Code>39</Code><MaxInt>6-</MaxInt><Area><Name>高知県</Name><Code>000</Code><MaxInt>6-</MaxInt></Area></Pref>
<Pref><Name>徳島県</Name><Code>36</Code><MaxInt>5+</MaxInt><Area><Name>徳島県</Name><Code>000</Code><MaxInt>5+</MaxInt></Area></Pref>
<Pref><Name>愛媛県</Name><Code>38</Code><MaxInt>5-</MaxInt><Area><Name>愛媛県</Name><Code>000</Code><MaxInt>5-</MaxInt></Area></Pref>
<Pref><Name>岡山県</Name><Code>33</Code><MaxInt>3</MaxInt><Area><Name>岡山県</Name><Code>000</Code><MaxInt>3</MaxInt></Area></Pref>
</Observation></Intensity>
<Comments><ForecastComment codeType="固定付加文"><Text>今後の情報に注意してください。</Text><Code>0217</Code></ForecastComment></Comments>
</Body>
</Report>
