<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>震源・震度に関する情報</Title><DateTime>2026-09-01T01:40:10Z</DateTime><Status>通常</Status><EditorialOffice>気象庁本庁</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>遠地地震に関する情報</Title><ReportDateTime>2026-09-01T10:40:00+09:00</ReportDateTime><TargetDateTime>2026-09-01T10:40:00+09:00</TargetDateTime>
<EventID>20260901101000</EventID><InfoType>発表</InfoType><Serial/><InfoKind>震源・震度に関する情報</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text/></Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/seismology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
<Earthquake><OriginTime>2026-09-01T10:10:00+09:00</OriginTime><ArrivalTime>2026-09-01T10:10:00+09:00</ArrivalTime><Hypocenter><Area><Name>南米西部</Name><Code type="震央地名">946</Code><jmx_eb:Coordinate>-33.5-072.3/</jmx_eb:Coordinate></Area></Hypocenter><jmx_eb:Magnitude type="Mj" condition="不明" description="Ｍ８を超える巨大地震">NaN</jmx_eb:Magnitude></Earthquake>
<Comments><ForecastComment codeType="固定付加文"><Text>太平洋の広域に津波発生の可能性があります。日本への津波の有無については現在調査中です。</Text><Code>0221 0229</Code></ForecastComment></Comments>
</Body>
</Report>
