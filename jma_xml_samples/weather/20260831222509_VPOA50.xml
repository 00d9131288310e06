<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>記録的短時間大雨情報</Title><DateTime>2026-08-31T22:25:09Z</DateTime><Status>通常</Status><EditorialOffice>愛媛県の気象台</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>記録的短時間大雨情報</Title><ReportDateTime>2026-09-01T07:25:00+09:00</ReportDateTime><TargetDateTime>2026-09-01T07:25:00+09:00</TargetDateTime>
<EventID>380000_202609010715</EventID><InfoType>取消</InfoType><Serial/><InfoKind>記録的短時間大雨情報</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text>先ほどの情報を取り消します。</Text></Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/meteorology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/"><Notice>先ほどの情報を取り消します。</Notice></Body>
</Report>
