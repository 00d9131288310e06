<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>降灰予報（詳細）</Title><DateTime>2026-09-01T00:30:44Z</DateTime><Status>通常</Status><EditorialOffice>気象庁本庁</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>降灰予報（詳細）</Title><ReportDateTime>2026-09-01T09:30:00+09:00</ReportDateTime><TargetDateTime>2026-09-01T08:31:00+09:00</TargetDateTime>
<EventID>506</EventID><InfoType>取消</InfoType><Serial/><InfoKind>降灰予報（詳細）</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text>先ほどの情報を取り消します。</Text></Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/volcanology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/"><Text>先ほどの情報を取り消します。</Text></Body>
</Report>
