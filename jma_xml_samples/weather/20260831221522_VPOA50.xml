<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>記録的短時間大雨情報</Title><DateTime>2026-08-31T22:15:22Z</DateTime><Status>通常</Status><EditorialOffice>愛媛県の気象台</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>記録的短時間大雨情報</Title><ReportDateTime>2026-09-01T07:15:00+09:00</ReportDateTime><TargetDateTime>2026-09-01T07:15:00+09:00</TargetDateTime>
<EventID>380000_202609010715</EventID><InfoType>発表</InfoType><Serial/><InfoKind>記録的短時間大雨情報</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text/>
<Information type="記録的短時間大雨情報（発表細分）"><Item><Kind><Name>記録的短時間大雨情報</Name><Code>1</Code></Kind><Areas codeType="気象情報／府県予報区・細分区域等"><Area><Name>愛媛県</Name><Code>380000</Code></Area></Areas></Item></Information>
</Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/meteorology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/"/>
</Report>
