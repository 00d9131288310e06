<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>地方海上警報（Ｈ２８）</Title><DateTime>2026-08-31T20:35:10Z</DateTime><Status>通常</Status><EditorialOffice>高松</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>地方海上警報（Ｈ２８）</Title><ReportDateTime>2026-09-01T05:35:00+09:00</ReportDateTime><TargetDateTime>2026-09-01T05:35:00+09:00</TargetDateTime><ValidDateTime>2026-09-02T03:00:00+09:00</ValidDateTime>
<EventID/><InfoType>発表</InfoType><Serial/><InfoKind>地方海上警報（Ｈ２８）</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text/></Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/meteorology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/"><Warning type="地方海上警報">
<Item><Kind><Name>海上台風警報</Name><Code>23</Code></Kind><Area><Name>四国沖南部</Name><Code>4030</Code></Area></Item>
<Item><Kind><Name>海上暴風警報</Name><Code>22</Code></Kind><Area><Name>四国沖北部</Name><Code>4020</Code></Area></Item>
<Item><Kind><Name>海上強風警報</Name><Code>21</Code></Kind><Area><Name>瀬戸内海</Name><Code>4010</Code></Area></Item>
<Item><Kind><Name>海上濃霧警報</Name><Code>11</Code></Kind><Area><Name>瀬戸内海</Name><Code>4010</Code></Area></Item>
</Warning></Body>
</Report>
