<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>指定河川洪水予報</Title><DateTime>2026-08-31T23:40:19Z</DateTime><Status>通常</Status><EditorialOffice>気象庁本庁</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>指定河川洪水予報</Title><ReportDateTime>2026-09-01T08:40:00+09:00</ReportDateTime><TargetDateTime>2026-09-01T08:40:00+09:00</TargetDateTime>
<EventID>880802000100</EventID><InfoType>取消</InfoType><Serial/><InfoKind>指定河川洪水予報</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text>先ほどの情報を取り消します。</Text></Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/meteorology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/"><Notice>先ほどの情報を取り消します。</Notice></Body>
</Report>
