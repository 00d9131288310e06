<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>降灰予報（速報）</Title><DateTime>2026-08-31T23:39:30Z</DateTime><Status>通常</Status><EditorialOffice>気象庁本庁</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>降灰予報（速報）</Title><ReportDateTime>2026-09-01T08:39:00+09:00</ReportDateTime><TargetDateTime>2026-09-01T08:31:00+09:00</TargetDateTime>
<EventID>506</EventID><InfoType>発表</InfoType><Serial/><InfoKind>降灰予報（速報）</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text/></Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/volcanology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
<VolcanoInfo type="降灰予報（対象火山）"><Item><Kind><Name>降灰予報（速報）</Name><Code>07</Code></Kind><Areas codeType="火山名"><Area><Name>桜島</Name><Code>506</Code></Area></Areas></Item></VolcanoInfo>
<AshInfos type="降灰予報（速報）">
<AshInfo type="予報　１時間後"><StartTime>2026-09-01T08:31:00+09:00</StartTime><EndTime>2026-09-01T09:31:00+09:00</EndTime>
<Item><Kind><Name>やや多量の降灰</Name><Code>72</Code></Kind><Areas codeType="気象・地震・火山情報／市町村等"><Area><Name>鹿児島県鹿児島市</Name><Code>4620100</Code></Area></Areas></Item>
<Item><Kind><Name>少量の降灰</Name><Code>71</Code></Kind><Areas codeType="気象・地震・火山情報／市町村等"><Area><Name>鹿児島県鹿児島市</Name><Code>4620100</Code></Area><Area><Name>鹿児島県鹿屋市</Name><Code>4620300</Code></Area><Area><Name>鹿児島県垂水市</Name><Code>4621400</Code></Area></Areas></Item>
<Item><Kind><Name>小さな噴石の落下</Name><Code>75</Code></Kind><Areas codeType="気象・地震・火山情報／市町村等"><Area><Name>鹿児島県鹿児島市</Name><Code>4620100</Code></Area></Areas></Item>
</AshInfo>
</AshInfos>
</Body>
</Report>
