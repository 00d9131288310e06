<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>震源に関する情報</Title><DateTime>2026-09-01T00:03:15Z</DateTime><Status>通常</Status><EditorialOffice>気象庁本庁</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>震源に関する情報</Title><ReportDateTime>2026-09-01T09:03:00+09:00</ReportDateTime><TargetDateTime>2026-09-01T09:03:00+09:00</TargetDateTime>
<EventID>20260901090000</EventID><InfoType>発表</InfoType><Serial/><InfoKind>震源に関する情報</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text/></Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/seismology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
<Earthquake><OriginTime>2026-09-01T09:00:00+09:00</OriginTime><ArrivalTime>2026-09-01T09:00:00+09:00</ArrivalTime><Hypocenter><Area><Name>四国沖</Name><Code type="震央地名">902</Code><jmx_eb:Coordinate>+32.8+134.2-20000/</jmx_eb:Coordinate></Area></Hypocenter><jmx_eb:Magnitude type="Mj">7.8</jmx_eb:Magnitude></Earthquake>
<Comments><ForecastComment codeType="固定付加文"><Text>津波警報等（大津波警報・津波警報あるいは津波注意報）を発表中です。</Text><Code>0211</Code></ForecastComment></Comments>
</Body>
</Report>
