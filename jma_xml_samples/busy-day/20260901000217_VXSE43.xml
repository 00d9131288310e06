<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>緊急地震速報（警報）</Title><DateTime>2026-09-01T00:02:17Z</DateTime><Status>通常</Status><EditorialOffice>気象庁本庁</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>緊急地震速報（警報）</Title><ReportDateTime>2026-09-01T09:02:17+09:00</ReportDateTime><TargetDateTime>2026-09-01T09:02:17+09:00</TargetDateTime>
<EventID>20260901090210</EventID><InfoType>発表</InfoType><Serial/><InfoKind>緊急地震速報（警報）</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text/>
<Information type="緊急地震速報（地方予報区）"><Item><Kind><Name>緊急地震速報（警報）</Name><Code>31</Code></Kind><Areas codeType="緊急地震速報／地方予報区"><Area><Name>九州</Name><Code>9951</Code></Area></Areas></Item></Information>
<Information type="緊急地震速報（府県予報区）"><Item><Kind><Name>緊急地震速報（警報）</Name><Code>31</Code></Kind><Areas codeType="緊急地震速報／府県予報区"><Area><Name>大分</Name><Code>9440</Code></Area><Area><Name>宮崎</Name><Code>9450</Code></Area></Areas></Item></Information>
</Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/seismology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
<Earthquake><OriginTime>2026-09-01T09:02:10+09:00</OriginTime><ArrivalTime>2026-09-01T09:02:10+09:00</ArrivalTime><Hypocenter><Area><Name>日向灘</Name><Code type="震央地名">791</Code><jmx_eb:Coordinate>+32.0+132.1-30000/</jmx_eb:Coordinate></Area></Hypocenter><jmx_eb:Magnitude type="Mj">6.4</jmx_eb:Magnitude></Earthquake>
<Intensity><Forecast><ForecastInt><From>5-</From><To>5-</To></ForecastInt><ForecastLgInt><From>1</From><To>1</To></ForecastLgInt></Forecast></Intensity>
<Comments><WarningComment codeType="固定付加文"><Text>強い揺れに警戒してください。</Text><Code>0201</Code></WarningComment></Comments>
</Body>
</Report>
