<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>津波警報・注意報・予報a</Title><DateTime>2026-09-01T00:03:04Z</DateTime><Status>通常</Status><EditorialOffice>気象庁本庁</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>津波警報・注意報・予報</Title><ReportDateTime>2026-09-01T09:03:00+09:00</ReportDateTime><TargetDateTime>2026-09-01T09:03:00+09:00</TargetDateTime>
<EventID>20260901090000</EventID><InfoType>発表</InfoType><Serial/><InfoKind>津波警報・注意報・予報</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text/></Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/seismology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
<Tsunami><Forecast>
<Item><Area><Name>高知県</Name><Code>610</Code></Area><Category><Kind><Name>大津波警報：発表</Name><Code>53</Code></Kind><LastKind><Name>津波なし</Name><Code>00</Code></LastKind></Category><FirstHeight><ArrivalTime>2026-09-01T09:10:00+09:00</ArrivalTime></FirstHeight><MaxHeight><jmx_eb:TsunamiHeight type="津波の高さ" unit="m" condition="不明" description="巨大">NaN</jmx_eb:TsunamiHeight></MaxHeight></Item>
<Item><Area><Name>徳島県</Name><Code>580</Code></Area><Category><Kind><Name>津波警報</Name><Code>51</Code></Kind><LastKind><Name>津波なし</Name><Code>00</Code></LastKind></Category><FirstHeight><ArrivalTime>2026-09-01T09:15:00+09:00</ArrivalTime></FirstHeight><MaxHeight><jmx_eb:TsunamiHeight type="津波の高さ" unit="m" condition="不明" description="高い">NaN</jmx_eb:TsunamiHeight></MaxHeight></Item>
<Item><Area><Name>和歌山県</Name><Code>530</Code></Area><Category><Kind><Name>津波警報</Name><Code>51</Code></Kind><LastKind><Name>津波なし</Name><Code>00</Code></LastKind></Category><FirstHeight><ArrivalTime>2026-09-01T09:12:00+09:00</ArrivalTime></FirstHeight><MaxHeight><jmx_eb:TsunamiHeight type="津波の高さ" unit="m" condition="不明" description="高い">NaN</jmx_eb:TsunamiHeight></MaxHeight></Item>
<Item><Area><Name>淡路島南部</Name><Code>522</Code></Area><Category><Kind><Name>津波注意報</Name><Code>62</Code></Kind><LastKind><Name>津波なし</Name><Code>00</Code></LastKind></Category><FirstHeight><ArrivalTime>2026-09-01T09:50:00+09:00</ArrivalTime></FirstHeight><MaxHeight><jmx_eb:TsunamiHeight type="津波の高さ" unit="m">1</jmx_eb:TsunamiHeight></MaxHeight></Item>
</Forecast></Tsunami>
<Earthquake><OriginTime>2026-09-01T09:00:00+09:00</OriginTime><ArrivalTime>2026-09-01T09:00:00+09:00</ArrivalTime><Hypocenter><Area><Name>四国沖</Name><Code type="震央地名">902</Code><jmx_eb:Coordinate>+32.8+134.2-20000/</jmx_eb:Coordinate></Area></Hypocenter><jmx_eb:Magnitude type="Mj">7.8</jmx_eb:Magnitude></Earthquake>
<Comments><WarningComment codeType="固定付加文"><Text>＜大津波警報＞＜津波警報＞＜津波注意報＞</Text><Code>0121 0122 0123</Code></WarningComment></Comments>
</Body>
</Report>
