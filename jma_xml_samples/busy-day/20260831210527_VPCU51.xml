<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>地方海上警報（Ｈ２８）</Title><DateTime>2026-08-31T21:05:27Z</DateTime><Status>通常</Status><EditorialOffice>名古屋</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>地方海上警報（Ｈ２８）</Title><ReportDateTime>2026-09-01T06:05:00+09:00</ReportDateTime><TargetDateTime>2026-09-01T06:05:00+09:00</TargetDateTime><ValidDateTime>2026-09-02T03:00:00+09:00</ValidDateTime>
<EventID/><InfoType>訂正</InfoType><Serial/><InfoKind>地方海上警報（Ｈ２８）</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text/></Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/meteorology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/"><Warning type="地方海上警報">
<Item><Kind><Name>海上暴風警報</Name><Code>22</Code></Kind><Area><Name>東海海域南部</Name><Code>3230</Code></Area></Item>
<Item><Kind><Name>海上風警報</Name><Code>20</Code></Kind><Area><Name>東海海域東部</Name><Code>3210</Code></Area></Item>
<Item><Kind><Name>海上風警報</Name><Code>20</Code></Kind><Area><Name>東海海域西部</Name><Code>3220</Code></Area></Item>
</Warning></Body>
</Report>
