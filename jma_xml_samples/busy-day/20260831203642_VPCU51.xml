<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>地方海上警報（Ｈ２８）</Title><DateTime>2026-08-31T20:36:42Z</DateTime><Status>通常</Status><EditorialOffice>鹿児島</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>地方海上警報（Ｈ２８）</Title><ReportDateTime>2026-09-01T05:36:00+09:00</ReportDateTime><TargetDateTime>2026-09-01T05:36:00+09:00</TargetDateTime><ValidDateTime>2026-09-02T03:00:00+09:00</ValidDateTime>
<EventID/><InfoType>発表</InfoType><Serial/><InfoKind>地方海上警報（Ｈ２８）</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text/></Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/meteorology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/"><Warning type="地方海上警報">
<Item><Kind><Name>海上台風警報</Name><Code>23</Code></Kind><Area><Name>奄美海域</Name><Code>5230</Code></Area></Item>
<Item><Kind><Name>海上暴風警報</Name><Code>22</Code></Kind><Area><Name>日向灘</Name><Code>5210</Code></Area></Item>
<Item><Kind><Name>海上暴風警報</Name><Code>22</Code></Kind><Area><Name>鹿児島海域</Name><Code>5220</Code></Area></Item>
</Warning></Body>
</Report>
