<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>津波警報・注意報・予報a</Title><DateTime>2026-09-01T02:00:00Z</DateTime><Status>訓練</Status><EditorialOffice>気象庁本庁</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>津波警報・注意報・予報</Title><ReportDateTime>2026-09-01T11:00:00+09:00</ReportDateTime><TargetDateTime>2026-09-01T11:00:00+09:00</TargetDateTime>
<EventID>20260901084000</EventID><InfoType>発表</InfoType><Serial/><InfoKind>津波警報・注意報・予報</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text/></Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/seismology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
<Tsunami><Forecast>
<Item><Area><Name>岩手県</Name><Code>210</Code></Area><Category><Kind><Name>警報解除</Name><Code>50</Code></Kind><LastKind><Name>大津波警報</Name><Code>52</Code></LastKind></Category></Item>
</Forecast></Tsunami>
<Earthquake><OriginTime>2026-09-01T08:40:00+09:00</OriginTime><ArrivalTime>2026-09-01T08:40:00+09:00</ArrivalTime><Hypocenter><Area><Name>三陸沖</Name><Code type="震央地名">288</Code><jmx_eb:Coordinate>+38.1+142.9-10000/</jmx_eb:Coordinate></Area></Hypocenter><jmx_eb:Magnitude type="Mj">8.0</jmx_eb:Magnitude></Earthquake>
<Comments><WarningComment codeType="固定付加文"><Text>現在、大津波警報・津波警報・津波注意報を発表している沿岸はありません。</Text><Code>0107</Code></WarningComment></Comments>
</Body>
</Report>
