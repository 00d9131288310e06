<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>府県気象防災速報</Title><DateTime>2026-08-31T22:05:38Z</DateTime><Status>通常</Status><EditorialOffice>気象庁本庁</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>府県気象防災速報</Title><ReportDateTime>2026-09-01T07:05:00+09:00</ReportDateTime><TargetDateTime>2026-09-01T07:05:00+09:00</TargetDateTime>
<EventID>390010_202609010705</EventID><InfoType>発表</InfoType><Serial/><InfoKind>府県気象防災速報</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text/><Information type="情報タグ"><Item><Kind><Name>情報タグ</Name><Condition>記録雨</Condition></Kind><Areas codeType="気象情報／府県予報区・細分区域等"><Area><Name>名称なし</Name><Code>390010</Code></Area></Areas></Item></Information></Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/meteorology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/"/>
</Report>
