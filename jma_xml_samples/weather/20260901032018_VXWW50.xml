<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>土砂災害警戒情報</Title><DateTime>2026-09-01T03:20:18Z</DateTime><Status>通常</Status><EditorialOffice>気象庁本庁</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>土砂災害警戒情報</Title><ReportDateTime>2026-09-01T12:20:00+09:00</ReportDateTime><TargetDateTime>2026-09-01T12:20:00+09:00</TargetDateTime>
<EventID>高知県土砂災害警戒情報</EventID><InfoType>発表</InfoType><Serial/><InfoKind>土砂災害警戒情報</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text/>
<Information type="土砂災害警戒情報"><Item><Kind><Name>警戒</Name><Code>3</Code></Kind><Areas codeType="気象・地震・火山情報／市町村等"><Area><Name>高知県室戸市</Name><Code>3920200</Code></Area></Areas></Item><Item><Kind><Name>解除</Name><Code>1</Code></Kind><Areas codeType="気象・地震・火山情報／市町村等"><Area><Name>高知県高知市</Name><Code>3920100</Code></Area></Areas></Item></Information>
</Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/meteorology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/"><TargetArea><Name>高知県</Name><Code>390000</Code></TargetArea></Body>
</Report>
