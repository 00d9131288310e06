<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>気象警報・注意報（Ｒ０６）（大雨）</Title><DateTime>2026-08-31T22:30:03Z</DateTime><Status>通常</Status><EditorialOffice>気象庁本庁</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>気象警報・注意報（Ｒ０６）（大雨）</Title><ReportDateTime>2026-09-01T07:30:00+09:00</ReportDateTime><TargetDateTime>2026-09-01T07:30:00+09:00</TargetDateTime>
<EventID/><InfoType>発表</InfoType><Serial/><InfoKind>気象警報・注意報（Ｒ０６）（大雨）</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text/></Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/meteorology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/"><Warning type="気象警報・注意報（府県予報区等）"><Item><Kind><Name>大雨に関する警報</Name><Code>33</Code><Status>発表</Status></Kind><Area><Name>愛媛県</Name><Code>380000</Code></Area></Item></Warning></Body>
</Report>
