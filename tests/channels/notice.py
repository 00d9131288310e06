"""Notice 506 read by bit number, with nothing taken from dcrtx."""

REGION_NAMES = """北海道道央 北海道道南 北海道道北 北海道道東 青森 岩手 宮城 秋田 山形 福島 茨城 栃木 群馬
埼玉 千葉 東京 伊豆諸島 小笠原 神奈川 新潟 富山 石川 福井 山梨 長野 岐阜 静岡 愛知 三重 滋賀 京都 大阪
兵庫 奈良 和歌山 鳥取 島根 岡山 広島 徳島 香川 愛媛 高知 山口 福岡 佐賀 長崎 熊本 大分 宮崎
鹿児島 奄美諸島 沖縄本島 大東島 宮古島 八重山"""
BIT_OF = {name: bit for bit, name in enumerate(REGION_NAMES.split(), 56)}
CRC = (10, 9, 5, 4, 1, 0)
PARITY = (82, 77, 76, 71, 67, 66, 56, 52, 48, 40, 36, 34, 24, 22, 18, 10, 4, 0)


def b(frame, first, last=None):
    return frame[first - 4 : (last or first) - 3]


def number(frame, first, last):
    return int(b(frame, first, last), 2)


def warned(frame):
    return {name for name, bit in BIT_OF.items() if b(frame, bit) == "0"}


def remainder(bits, powers):
    """Long division as on paper."""
    digits, degree = [int(bit) for bit in bits], powers[0]
    for place in range(len(digits) - degree):
        if digits[place]:
            for power in powers:
                digits[place + degree - power] ^= 1
    return "".join(map(str, digits[-degree:]))


def sealed(flags, content, crc=None):
    """A frame from B17-B20 and B21-B111."""
    information = flags + content + (crc or remainder(content + "0" * 10, CRC))
    return "1010111101110" + information + remainder(information + "0" * 82, PARITY)


def is_sound(frame):
    return len(frame) == 200 and frame[13:] == sealed(b(frame, 17, 20), b(frame, 21, 111))[13:]


def flipped(frame, bits):
    return "".join("10"[int(char)] if bit in bits else char for bit, char in enumerate(frame, 4))
