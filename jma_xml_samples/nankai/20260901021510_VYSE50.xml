<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>南海トラフ地震臨時情報</Title><DateTime>2026-09-01T02:15:10Z</DateTime><Status>通常</Status><EditorialOffice>気象庁本庁</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>南海トラフ地震臨時情報（巨大地震注意）</Title><ReportDateTime>2026-09-01T11:15:00+09:00</ReportDateTime><TargetDateTime>2026-09-01T11:15:00+09:00</TargetDateTime>
<EventID>20260901111500</EventID><InfoType>発表</InfoType><Serial/><InfoKind>南海トラフ地震臨時情報</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text>（作例）想定震源域では、大きな地震がふだんより起こりやすくなっています。２週間ほど備えを確かめてください。</Text></Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/seismology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
<EarthquakeInfo type="南海トラフ地震に関連する情報"><InfoKind>南海トラフ地震臨時情報</InfoKind><InfoSerial codeType="地震関連情報番号コード"><Name>巨大地震注意</Name><Code>130</Code></InfoSerial><Text>（作例）想定震源域では、大きな地震がふだんより起こりやすくなっています。２週間ほど備えを確かめてください。</Text></EarthquakeInfo>
</Body>
</Report>
