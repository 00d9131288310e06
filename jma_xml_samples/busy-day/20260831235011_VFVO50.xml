<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>噴火警報・予報</Title><DateTime>2026-08-31T23:50:11Z</DateTime><Status>通常</Status><EditorialOffice>気象庁本庁</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>噴火警報・予報</Title><ReportDateTime>2026-09-01T08:50:00+09:00</ReportDateTime><TargetDateTime>2026-09-01T08:50:00+09:00</TargetDateTime>
<EventID>506</EventID><InfoType>発表</InfoType><Serial/><InfoKind>噴火警報・予報</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text/></Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/volcanology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
<VolcanoInfo type="噴火警報・予報（対象火山）"><Item><Kind><Name>レベル５（避難）</Name><Code>15</Code></Kind><LastKind><Name>レベル３（入山規制）</Name><Code>13</Code></LastKind><Areas codeType="火山名"><Area><Name>桜島</Name><Code>506</Code></Area></Areas></Item></VolcanoInfo>
<VolcanoInfo type="噴火警報・予報（対象市町村等）"><Item><Kind><Name>噴火警報</Name><Code>01</Code></Kind><Areas codeType="気象・地震・火山情報／市町村等"><Area><Name>鹿児島県鹿児島市</Name><Code>4620100</Code></Area><Area><Name>鹿児島県鹿屋市</Name><Code>4620300</Code></Area><Area><Name>鹿児島県垂水市</Name><Code>4621400</Code></Area><Area><Name>鹿児島県曽於市</Name><Code>4621700</Code></Area><Area><Name>鹿児島県霧島市</Name><Code>4621800</Code></Area><Area><Name>鹿児島県姶良市</Name><Code>4622500</Code></Area></Areas></Item></VolcanoInfo>
</Body>
</Report>
