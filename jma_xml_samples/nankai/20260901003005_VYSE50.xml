<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>南海トラフ地震臨時情報</Title><DateTime>2026-09-01T00:30:05Z</DateTime><Status>通常</Status><EditorialOffice>気象庁本庁</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>南海トラフ地震臨時情報（調査中）</Title><ReportDateTime>2026-09-01T09:30:00+09:00</ReportDateTime><TargetDateTime>2026-09-01T09:30:00+09:00</TargetDateTime>
<EventID>20260901093000</EventID><InfoType>発表</InfoType><Serial/><InfoKind>南海トラフ地震臨時情報</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text>（作例）四国沖の地震と南海トラフ地震との関係を調べ始めました。</Text></Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/seismology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
<EarthquakeInfo type="南海トラフ地震に関連する情報"><InfoKind>南海トラフ地震臨時情報</InfoKind><InfoSerial codeType="地震関連情報番号コード"><Name>調査中</Name><Code>111</Code></InfoSerial><Text>（作例）四国沖の地震と南海トラフ地震との関係を調べ始めました。</Text></EarthquakeInfo>
</Body>
</Report>
