<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>噴火速報</Title><DateTime>2026-08-31T23:34:20Z</DateTime><Status>通常</Status><EditorialOffice>気象庁本庁</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>噴火速報</Title><ReportDateTime>2026-09-01T08:34:00+09:00</ReportDateTime><TargetDateTime>2026-09-01T08:31:00+09:00</TargetDateTime>
<EventID>20260901083400_506</EventID><InfoType>発表</InfoType><Serial/><InfoKind>噴火速報</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text/></Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/volcanology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
<VolcanoInfo type="噴火速報"><Item><EventTime><EventDateTime dubious="頃">2026-09-01T08:31:00+09:00</EventDateTime><EventDateTimeUTC dubious="頃">2026-08-31T23:31:00+00:00</EventDateTimeUTC></EventTime><Kind><Name>噴火</Name><Code>52</Code></Kind><Areas codeType="火山名"><Area><Name>桜島</Name><Code>506</Code></Area></Areas></Item></VolcanoInfo>
<VolcanoInfo type="噴火速報（対象市町村等）"><Item><Kind><Name>噴火</Name><Code>52</Code></Kind><Areas codeType="気象・地震・火山情報／市町村等"><Area><Name>鹿児島県鹿児島市</Name><Code>4620100</Code></Area></Areas></Item></VolcanoInfo>
</Body>
</Report>
