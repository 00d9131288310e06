<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>台風解析・予報情報（５日予報）（Ｈ３０）</Title><DateTime>2026-09-01T00:55:41Z</DateTime><Status>通常</Status><EditorialOffice>気象庁本庁</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>台風解析・予報情報</Title><ReportDateTime>2026-09-01T09:55:00+09:00</ReportDateTime><TargetDateTime>2026-09-01T09:00:00+09:00</TargetDateTime>
<EventID>TC2615</EventID><InfoType>訂正</InfoType><Serial/><InfoKind>台風解析・予報情報（５日予報）（Ｈ３０）</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text/></Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/meteorology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/"><MeteorologicalInfos type="台風情報">
<MeteorologicalInfo><DateTime type="実況">2026-09-01T09:00:00+09:00</DateTime><Item>
<Kind><Property><Type>呼称</Type><TyphoonNamePart><Name/><Number>2615</Number></TyphoonNamePart></Property></Kind>
<Kind><Property><Type>階級</Type><ClassPart><jmx_eb:TyphoonClass type="熱帯擾乱種類">台風(TY)</jmx_eb:TyphoonClass><jmx_eb:AreaClass type="大きさ階級">大型</jmx_eb:AreaClass><jmx_eb:IntensityClass type="強さ階級">非常に強い</jmx_eb:IntensityClass></ClassPart></Property></Kind>
<Kind><Property><Type>中心</Type><CenterPart><jmx_eb:Coordinate type="中心位置（度分）">+2905+13300/</jmx_eb:Coordinate><jmx_eb:Pressure unit="hPa" type="中心気圧">935</jmx_eb:Pressure></CenterPart></Property></Kind>
<Kind><Property><Type>風</Type><WindPart><jmx_eb:WindSpeed unit="m/s" type="最大風速">45</jmx_eb:WindSpeed><jmx_eb:WindSpeed unit="m/s" type="最大瞬間風速">65</jmx_eb:WindSpeed></WindPart></Property></Kind>
</Item></MeteorologicalInfo>
<MeteorologicalInfo><DateTime type="予報　１２時間後">2026-09-01T21:00:00+09:00</DateTime><Item>
<Kind><Property><Type>階級</Type><ClassPart><jmx_eb:TyphoonClass type="熱帯擾乱種類">台風(TY)</jmx_eb:TyphoonClass><jmx_eb:AreaClass type="大きさ階級"/><jmx_eb:IntensityClass type="強さ階級">強い</jmx_eb:IntensityClass></ClassPart></Property></Kind>
<Kind><Property><Type>中心</Type><CenterPart><ProbabilityCircle type="予報円"><jmx_eb:BasePoint type="中心位置（度分）">+3105+13320/</jmx_eb:BasePoint></ProbabilityCircle><jmx_eb:Pressure unit="hPa" type="中心気圧">950</jmx_eb:Pressure></CenterPart></Property></Kind>
<Kind><Property><Type>風</Type><WindPart><jmx_eb:WindSpeed unit="m/s" type="最大風速">40</jmx_eb:WindSpeed><jmx_eb:WindSpeed unit="m/s" type="最大瞬間風速">60</jmx_eb:WindSpeed></WindPart></Property></Kind>
</Item></MeteorologicalInfo>
<MeteorologicalInfo><DateTime type="予報　２４時間後">2026-09-02T09:00:00+09:00</DateTime><Item>
<Kind><Property><Type>階級</Type><ClassPart><jmx_eb:TyphoonClass type="熱帯擾乱種類">台風(TY)</jmx_eb:TyphoonClass><jmx_eb:AreaClass type="大きさ階級"/><jmx_eb:IntensityClass type="強さ階級"/></ClassPart></Property></Kind>
<Kind><Property><Type>中心</Type><CenterPart><ProbabilityCircle type="予報円"><jmx_eb:BasePoint type="中心位置（度分）">+3400+13500/</jmx_eb:BasePoint></ProbabilityCircle><jmx_eb:Pressure unit="hPa" type="中心気圧">975</jmx_eb:Pressure></CenterPart></Property></Kind>
<Kind><Property><Type>風</Type><WindPart><jmx_eb:WindSpeed unit="m/s" type="最大風速">30</jmx_eb:WindSpeed><jmx_eb:WindSpeed unit="m/s" type="最大瞬間風速">45</jmx_eb:WindSpeed></WindPart></Property></Kind>
</Item></MeteorologicalInfo>
</MeteorologicalInfos></Body>
</Report>
