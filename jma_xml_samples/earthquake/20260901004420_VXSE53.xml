<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>震源・震度に関する情報</Title><DateTime>2026-09-01T00:44:20Z</DateTime><Status>通常</Status><EditorialOffice>気象庁本庁</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>震源・震度情報</Title><ReportDateTime>2026-09-01T09:44:00+09:00</ReportDateTime><TargetDateTime>2026-09-01T09:44:00+09:00</TargetDateTime>
<EventID>20260901094100</EventID><InfoType>発表</InfoType><Serial/><InfoKind>震源・震度に関する情報</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text/></Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/seismology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
<Earthquake><OriginTime>2026-09-01T09:41:00+09:00</OriginTime><ArrivalTime>2026-09-01T09:41:00+09:00</ArrivalTime><Hypocenter><Area><Name>土佐湾</Name><Code type="震央地名">673</Code><jmx_eb:Coordinate>+33.2+133.6+0/</jmx_eb:Coordinate></Area></Hypocenter><jmx_eb:Magnitude type="Mj">3.9</jmx_eb:Magnitude></Earthquake>
<Intensity><Observation><MaxInt>2</MaxInt>
<Pref><Name>高知県</Name><Code>39</Code><MaxInt>2</MaxInt><Area><Name>高知県</Name><Code>000</Code><MaxInt>2</MaxInt></Area></Pref>
</Observation></Intensity>
<Comments><ForecastComment codeType="固定付加文"><Text>この地震による津波の心配はありません。</Text><Code>0215</Code></ForecastComment></Comments>
</Body>
</Report>
