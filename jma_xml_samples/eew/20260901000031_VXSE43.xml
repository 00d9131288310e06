<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>緊急地震速報（警報）</Title><DateTime>2026-09-01T00:00:31Z</DateTime><Status>通常</Status><EditorialOffice>気象庁本庁</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>緊急地震速報（警報）</Title><ReportDateTime>2026-09-01T09:00:31+09:00</ReportDateTime><TargetDateTime>2026-09-01T09:00:31+09:00</TargetDateTime>
<EventID>20260901090000</EventID><InfoType>発表</InfoType><Serial/><InfoKind>緊急地震速報（警報）</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text/>
<Information type="緊急地震速報（地方予報区）"><Item><Kind><Name>緊急地震速報（警報）</Name><Code>31</Code></Kind><Areas codeType="緊急地震速報／地方予報区"><Area><Name>近畿</Name><Code>9941</Code></Area><Area><Name>四国</Name><Code>9943</Code></Area></Areas></Item></Information>
<Information type="緊急地震速報（府県予報区）"><Item><Kind><Name>緊急地震速報（警報）</Name><Code>31</Code></Kind><Areas codeType="緊急地震速報／府県予報区"><Area><Name>和歌山</Name><Code>9300</Code></Area><Area><Name>徳島</Name><Code>9360</Code></Area><Area><Name>香川</Name><Code>9370</Code></Area><Area><Name>愛媛</Name><Code>9380</Code></Area><Area><Name>高知</Name><Code>9390</Code></Area></Areas></Item></Information>
</Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/seismology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
<Earthquake><OriginTime>2026-09-01T09:00:00+09:00</OriginTime><ArrivalTime>2026-09-01T09:00:00+09:00</ArrivalTime><Hypocenter><Area><Name>四国沖</Name><Code type="震央地名">902</Code><jmx_eb:Coordinate>+32.8+134.2-20000/</jmx_eb:Coordinate></Area></Hypocenter><jmx_eb:Magnitude type="Mj">7.8</jmx_eb:Magnitude></Earthquake>
<Intensity><Forecast><ForecastInt><From>6+</From><To>over</To></ForecastInt><ForecastLgInt><From>4</From><To>over</To></ForecastLgInt></Forecast></Intensity>
<Comments><WarningComment codeType="固定付加文"><Text>強い揺れに警戒してください。</Text><Code>0201</Code></WarningComment></Comments>
</Body>
</Report>
