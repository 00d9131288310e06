<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>地方海上警報（Ｈ２８）</Title><DateTime>2026-09-01T08:35:19Z</DateTime><Status>通常</Status><EditorialOffice>鹿児島</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>地方海上警報（Ｈ２８）</Title><ReportDateTime>2026-09-01T17:35:00+09:00</ReportDateTime><TargetDateTime>2026-09-01T17:35:00+09:00</TargetDateTime>
<EventID/><InfoType>発表</InfoType><Serial/><InfoKind>地方海上警報（Ｈ２８）</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text/></Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/meteorology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/"><Warning type="地方海上警報">
<Item><Kind><Name>海上警報解除</Name><Code>00</Code></Kind><Area><Name>九州南方海上及び日向灘</Name><Code>5200</Code></Area></Item>
</Warning></Body>
</Report>
