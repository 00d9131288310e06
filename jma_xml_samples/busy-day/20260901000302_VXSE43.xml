<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>緊急地震速報（警報）</Title><DateTime>2026-09-01T00:03:02Z</DateTime><Status>通常</Status><EditorialOffice>気象庁本庁</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>緊急地震速報（警報）</Title><ReportDateTime>2026-09-01T09:03:02+09:00</ReportDateTime><TargetDateTime>2026-09-01T09:03:02+09:00</TargetDateTime>
<EventID>20260901090210</EventID><InfoType>取消</InfoType><Serial/><InfoKind>緊急地震速報（警報）</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text>先ほどの情報を取り消します。</Text></Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/seismology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/"><Text>先ほどの情報を取り消します。</Text></Body>
</Report>
