<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic telegram, written by dcrtx's tools/make_samples.py. JMA did not issue it. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
<Control><Title>震度速報</Title><DateTime>2026-09-01T00:02:32Z</DateTime><Status>通常</Status><EditorialOffice>気象庁本庁</EditorialOffice><PublishingOffice>気象庁</PublishingOffice></Control>
<Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"><Title>震度速報</Title><ReportDateTime>2026-09-01T09:02:00+09:00</ReportDateTime><TargetDateTime>2026-09-01T09:00:00+09:00</TargetDateTime>
<EventID>20260901090000</EventID><InfoType>発表</InfoType><Serial/><InfoKind>震度速報</InfoKind><InfoKindVersion>1.0_0</InfoKindVersion>
<Headline><Text/></Headline></Head>
<Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/seismology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
<Intensity><Observation><MaxInt>6+</MaxInt>
<Pref><Name>高知県</Name><Code>39</Code><MaxInt>6+</MaxInt><Area><Name>高知県</Name><Code>000</Code><MaxInt>6+</MaxInt></Area></Pref>
<Pref><Name>徳島県</Name><Code>36</Code><MaxInt>6-</MaxInt><Area><Name>徳島県</Name><Code>000</Code><MaxInt>6-</MaxInt></Area></Pref>
<Pref><Name>愛媛県</Name><Code>38</Code><MaxInt>6-</MaxInt><Area><Name>愛媛県</Name><Code>000</Code><MaxInt>6-</MaxInt></Area></Pref>
<Pref><Name>和歌山県</Name><Code>30</Code><MaxInt>5+</MaxInt><Area><Name>和歌山県</Name><Code>000</Code><MaxInt>5+</MaxInt></Area></Pref>
<Pref><Name>香川県</Name><Code>37</Code><MaxInt>5+</MaxInt><Area><Name>香川県</Name><Code>000</Code><MaxInt>5+</MaxInt></Area></Pref>
<Pref><Name>三重県</Name><Code>24</Code><MaxInt>5-</MaxInt><Area><Name>三重県</Name><Code>000</Code><MaxInt>5-</MaxInt></Area></Pref>
<Pref><Name>岡山県</Name><Code>33</Code><MaxInt>5-</MaxInt><Area><Name>岡山県</Name><Code>000</Code><MaxInt>5-</MaxInt></Area></Pref>
<Pref><Name>広島県</Name><Code>34</Code><MaxInt>5-</MaxInt><Area><Name>広島県</Name><Code>000</Code><MaxInt>5-</MaxInt></Area></Pref>
<Pref><Name>大分県</Name><Code>44</Code><MaxInt>5-</MaxInt><Area><Name>大分県</Name><Code>000</Code><MaxInt>5-</MaxInt></Area></Pref>
<Pref><Name>宮崎県</Name><Code>45</Code><MaxInt>5-</MaxInt><Area><Name>宮崎県</Name><Code>000</Code><MaxInt>5-</MaxInt></Area></Pref>
<Pref><Name>愛知県</Name><Code>23</Code><MaxInt>4</MaxInt><Area><Name>愛知県</Name><Code>000</Code><MaxInt>4</MaxInt></Area></Pref>
<Pref><Name>滋賀県</Name><Code>25</Code><MaxInt>4</MaxInt><Area><Name>滋賀県</Name><Code>000</Code><MaxInt>4</MaxInt></Area></Pref>
<Pref><Name>京都府</Name><Code>26</Code><MaxInt>4</MaxInt><Area><Name>京都府</Name><Code>000</Code><MaxInt>4</MaxInt></Area></Pref>
<Pref><Name>大阪府</Name><Code>27</Code><MaxInt>4</MaxInt><Area><Name>大阪府</Name><Code>000</Code><MaxInt>4</MaxInt></Area></Pref>
<Pref><Name>兵庫県</Name><Code>28</Code><MaxInt>4</MaxInt><Area><Name>兵庫県</Name><Code>000</Code><MaxInt>4</MaxInt></Area></Pref>
<Pref><Name>奈良県</Name><Code>29</Code><MaxInt>4</MaxInt><Area><Name>奈良県</Name><Code>000</Code><MaxInt>4</MaxInt></Area></Pref>
<Pref><Name>鳥取県</Name><Code>31</Code><MaxInt>4</MaxInt><Area><Name>鳥取県</Name><Code>000</Code><MaxInt>4</MaxInt></Area></Pref>
<Pref><Name>山口県</Name><Code>35</Code><MaxInt>4</MaxInt><Area><Name>山口県</Name><Code>000</Code><MaxInt>4</MaxInt></Area></Pref>
<Pref><Name>福岡県</Name><Code>40</Code><MaxInt>3</MaxInt><Area><Name>福岡県</Name><Code>000</Code><MaxInt>3</MaxInt></Area></Pref>
</Observation></Intensity>
<Comments><ForecastComment codeType="固定付加文"><Text>今後の情報に注意してください。</Text><Code>0217</Code></ForecastComment></Comments>
</Body>
</Report>
