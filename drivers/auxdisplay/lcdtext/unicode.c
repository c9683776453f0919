// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the core knows of Unicode, whatever the ROM: how many cells a
 * character takes, which letters carry an accent, and which look the same.
 */

#include <linux/errno.h>
#include <linux/kernel.h>

#include "unicode.h"

static const struct {
	u32 first, last;
} zero_width[] = {
	{ 0x00ad, 0x00ad },	/* soft hyphen */
	{ 0x0300, 0x036f },	/* combining accents */
	{ 0x0483, 0x0489 },	/* combining Cyrillic signs */
	{ 0x061c, 0x061c },	/* Arabic letter mark */
	{ 0x180b, 0x180f },	/* Mongolian variation selectors */
	{ 0x1ab0, 0x1aff },	/* combining accents, extended */
	{ 0x1dc0, 0x1dff },	/* combining accents, supplement */
	{ 0x200b, 0x200f },	/* zero-width space, joiners, direction marks */
	{ 0x202a, 0x202e },	/* direction overrides */
	{ 0x2060, 0x206f },	/* word joiner, invisible operators, isolates */
	{ 0x20d0, 0x20ff },	/* combining marks for symbols */
	{ 0xfe00, 0xfe0f },	/* variation selectors */
	{ 0xfe20, 0xfe2f },	/* combining half marks */
	{ 0xfeff, 0xfeff },	/* byte-order mark */
	{ 0x1f3fb, 0x1f3ff },	/* emoji skin tones */
	{ 0xe0000, 0xe0fff },	/* tags, more variation selectors */
};

static const struct accent {
	u16 mark;
	const u16 *plain;
	const u16 *marked;
} accents[] = {
	/* Latin */
	{ 0x0300, L"AEIOUaeiou",			/* grave */
		  L"ÀÈÌÒÙàèìòù" },
	{ 0x0301, L"ACEILNORSUYZaceilnorsuyz",		/* acute */
		  L"ÁĆÉÍĹŃÓŔŚÚÝŹáćéíĺńóŕśúýź" },
	{ 0x0302, L"ACEGHIJOSUWYaceghijosuwy",		/* circumflex */
		  L"ÂĈÊĜĤÎĴÔŜÛŴŶâĉêĝĥîĵôŝûŵŷ" },
	{ 0x0303, L"AINOUainou",			/* tilde */
		  L"ÃĨÑÕŨãĩñõũ" },
	{ 0x0304, L"AEIOUaeiou",			/* macron */
		  L"ĀĒĪŌŪāēīōū" },
	{ 0x0306, L"AEGIOUaegiou",			/* breve */
		  L"ĂĔĞĬŎŬăĕğĭŏŭ" },
	{ 0x0307, L"CEGIZcegz",				/* dot above */
		  L"ĊĖĠİŻċėġż" },
	{ 0x0308, L"AEIOUYaeiouy",			/* diaeresis */
		  L"ÄËÏÖÜŸäëïöüÿ" },
	{ 0x030a, L"AUau",				/* ring */
		  L"ÅŮåů" },
	{ 0x030b, L"OUou",				/* double acute */
		  L"ŐŰőű" },
	{ 0x030c, L"CDELNRSTZcdelnrstz",		/* caron */
		  L"ČĎĚĽŇŘŠŤŽčďěľňřšťž" },
	{ 0x0326, L"STst",				/* comma below */
		  L"ȘȚșț" },
	{ 0x0327, L"CGKLNRSTcgklnrst",			/* cedilla */
		  L"ÇĢĶĻŅŖŞŢçģķļņŗşţ" },
	{ 0x0328, L"AEIUaeiu",				/* ogonek */
		  L"ĄĘĮŲąęįų" },

	/* Vietnamese, where a dot below may come before the other accent or after it */
	{ 0x031b, L"OUou",	/* horn */
		  L"ƠƯơư" },
	{ 0x0323, L"AEIOUYaeiouyÂĂÊÔƠƯâăêôơư",	/* dot below */
		  L"ẠẸỊỌỤỴạẹịọụỵẬẶỆỘỢỰậặệộợự" },
	{ 0x0309, L"AEIOUYaeiouyÂĂÊÔƠƯâăêôơư",	/* hook */
		  L"ẢẺỈỎỦỶảẻỉỏủỷẨẲỂỔỞỬẩẳểổởử" },
	{ 0x0300, L"YyÂĂÊÔƠƯâăêôơư",
		  L"ỲỳẦẰỀỒỜỪầằềồờừ" },
	{ 0x0301, L"ÂĂÊÔƠƯâăêôơư",
		  L"ẤẮẾỐỚỨấắếốớứ" },
	{ 0x0303, L"EYeyÂĂÊÔƠƯâăêôơư",
		  L"ẼỸẽỹẪẴỄỖỠỮẫẵễỗỡữ" },
	{ 0x0302, L"ẠẸỌạẹọ",
		  L"ẬỆỘậệộ" },
	{ 0x0306, L"Ạạ",
		  L"Ặặ" },

	/* Greek */
	{ 0x0301, L"ΑΕΗΙΟΥΩαεηιουωϊϋ",
		  L"ΆΈΉΊΌΎΏάέήίόύώΐΰ" },
	{ 0x0308, L"ΙΥιυ",
		  L"ΪΫϊϋ" },

	/* Cyrillic */
	{ 0x0300, L"ЕИеи",
		  L"ЀЍѐѝ" },
	{ 0x0301, L"ГКгк",
		  L"ЃЌѓќ" },
	{ 0x0306, L"ИУиу",
		  L"ЙЎйў" },
	{ 0x0308, L"ЕІеі",
		  L"ЁЇёї" },

	/* The rarer letters of all three */
	{ 0x0300, L"NnWwαεηιουωΑΕΗΙΥΟΩ",
		  L"ǸǹẀẁὰὲὴὶὸὺὼᾺῈῊῚῪῸῺ" },
	{ 0x0301, L"GgÆæØøKkMmPpWw",
		  L"ǴǵǼǽǾǿḰḱḾḿṔṕẂẃ" },
	{ 0x0302, L"Zz",
		  L"Ẑẑ" },
	{ 0x0303, L"Vv",
		  L"Ṽṽ" },
	{ 0x0304, L"ÆæYyИиУуGgαΑιΙυΥ",
		  L"ǢǣȲȳӢӣӮӯḠḡᾱᾹῑῙῡῩ" },
	{ 0x0306, L"ЖжАаЕеαΑιΙυΥ",
		  L"ӁӂӐӑӖӗᾰᾸῐῘῠῨ" },
	{ 0x0307, L"AaOoBbDdFfHhMmNnPpRrSsTt",
		  L"ȦȧȮȯḂḃḊḋḞḟḢḣṀṁṄṅṖṗṘṙṠṡṪṫ" },
	{ 0x0307, L"WwXxYy",
		  L"ẆẇẊẋẎẏ" },
	{ 0x0308, L"АаӘәЖжЗзИиОоӨөЭэУуЧчЫыHh",
		  L"ӒӓӚӛӜӝӞӟӤӥӦӧӪӫӬӭӰӱӴӵӸӹḦḧ" },
	{ 0x0308, L"WwXxt",
		  L"ẄẅẌẍẗ" },
	{ 0x030a, L"wy",
		  L"ẘẙ" },
	{ 0x030b, L"Уу",
		  L"Ӳӳ" },
	{ 0x030c, L"AaIiOoUuGgKkjHh",
		  L"ǍǎǏǐǑǒǓǔǦǧǨǩǰȞȟ" },
	{ 0x0323, L"BbDdHhKkLlMmNnRrSsTtVvWw",
		  L"ḄḅḌḍḤḥḲḳḶḷṂṃṆṇṚṛṢṣṬṭṾṿẈẉ" },
	{ 0x0323, L"Zz",
		  L"Ẓẓ" },
	{ 0x0327, L"EeDdHh",
		  L"ȨȩḐḑḨḩ" },
	{ 0x0328, L"Oo",
		  L"Ǫǫ" },
};

/* Characters that five dots by eight cannot tell from another, or need not */
static const struct lcdtext_map look_alikes[] = {
	/* Cyrillic as Latin */
	{ L"АВЕЁЀІЇЈКМНОРСЅТХаеёѐіїјкорсѕухћ",
	  L"ABEËÈIÏJKMHOPCSTXaeëèiïjĸopcsyxħ" },
	/* Greek as Latin */
	{ L"ΑΆΒΕΈΖΗΙΊΪΚΜΝΟΌΡΤΥΎΫΧκνοό\x037e\x0387\x0384\x0374",
	  L"AÁBEÉZHIÍÏKMNOÓPTYÝŸXĸvoó;·´'" },
	/* Cyrillic as Greek, and the reverse for the one that A02 has */
	{ L"ГПФΠ",
	  L"ΓΠΦП" },
	/* Letters and signs that Unicode has twice */
	{ L"Đµϴϐϵ∆∏∑\x2126\x212a\x212b˚‾↲∙⋅\xfffd",
	  L"ÐμΘβεΔΠΣΩKÅ°¯↵··?" },
	/* Quotes, primes and dashes */
	{ L"‘’‚‛′ʹʻʼ“”„‟″‹›",
	  L"'','''''\"\"\"\"\"<>" },
	{ L"‐‑‒–—―−⁃⁄∕∗∣∶∼ˆˋ",
	  L"--------//*|:~^`" },
	/* More punctuation, units and currencies */
	{ L"․‣◦‧∘⁓〜〈〉《》⟨⟩【】『』ℓ฿￠￡￦⁎",
	  L".▶○·°~~<>«»<>[]｢｣l₿¢£₩*" },
	/* Spaces */
	{ L"\x00a0\x2000\x2001\x2002\x2003\x2004\x2005\x2006\x2007",
	  L"         " },
	{ L"\x2008\x2009\x200a\x202f\x205f\x3000",
	  L"      " },
	/* Combining accents as spacing ones */
	{ L"\x0300\x0301\x0302\x0303\x0304\x0306\x0307\x0308\x030a\x030b\x030c\x0327\x0328",
	  L"`´ˆ˜¯˘˙¨˚˝ˇ¸˛" },
	/* The dot below as the comma there */
	{ L"\x0323",
	  L"\x0326" },
	/* Japanese punctuation */
	{ L"。「」、゛゜ﾟ･ｰ￥",
	  L"｡｢｣､ﾞ°°·-¥" },
	/* Shapes, and the eighths of a block that round to the same dots */
	{ L"►◄❤✔▎▋▉",
	  L"▶◀♥✓▏▌▊" },
	/* Heavy, double and rounded lines as light ones */
	{ L"━┃┏┓┗┛┣┫┳┻╋═║╔╗╚╝╠╣╦╩╬╭╮╰╯",
	  L"─│┌┐└┘├┤┬┴┼─│┌┐└┘├┤┬┴┼┌┐└┘" },
	/* Dashed, mixed and half lines likewise */
	{ L"┄┅┆┇┈┉┊┋┍┎┑┒┕┖┙┚┝┞┟┠┡┢┥┦┧┨",
	  L"──││──││┌┌┐┐└└┘┘├├├├├├┤┤┤┤" },
	{ L"┩┪┭┮┯┰┱┲┵┶┷┸┹┺┽┾┿╀╁╂╃╄╅╆╇╈",
	  L"┤┤┬┬┬┬┬┬┴┴┴┴┴┴┼┼┼┼┼┼┼┼┼┼┼┼" },
	{ L"╉╊╌╍╎╏╒╓╕╖╘╙╛╜╞╟╡╢╤╥╧╨╪╫╱╲",
	  L"┼┼──││┌┌┐┐└└┘┘├├┤┤┬┬┴┴┼┼/\\" },
	{ L"╳╴╵╶╷╸╹╺╻╼╽╾╿",
	  L"X─│─│─│─│─│─│" },
	/* Signs and emoji that share a drawing */
	{ L"☼☔↯❅❆☃⛄☽⭐✨⏵▸⏴◂⏹◼⬛⏺⚫⚪♬♫",
	  L"☀☂⚡❄❄❄❄☾★★▶▶◀◀■■■●●○♫♬" },
	{ L"✅☑❌✘✖✕❗❓➡⬅⬆⬇♡⌚⏱⏳☻",
	  L"✓✓✗✗✗✗!?→←↑↓♥⏰⏰⌛☺" },
	{ L"❯❮➤➜➔☐☒◉◯⏲⏎▰▱▮▯\x2800",
	  L"><▶→→□✗●○⏰↵■□■□ " },
	/* 🌞 🔆 🌤 🌥 🌩 🌙 🌛 🌜 🌟 🌁 🌬 💦 */
	{ L"\xf31e\xf506\xf324\xf325\xf329\xf319\xf31b\xf31c\xf31f\xf301\xf32c\xf4a6",
	  L"☀☀⛅⛅⚡☾☾☾★\xf32b\xf4a8\xf4a7" },
	/* 🌑 🌒 🌓 🌔 🌕 🌖 🌗 🌘 🎵 🎶 🔈 🔉 🔂 🔴 */
	{ L"\xf311\xf312\xf313\xf314\xf315\xf316\xf317\xf318\xf3b5\xf3b6\xf508\xf509\xf502\xf534",
	  L"●◐◐◐○◑◑◑♪♫\xf50a\xf50a\xf501●" },
	/* 💖 💙 💚 💛 💜 😀 😃 😊 🙂 🙁 😞 📧 🏠 */
	{ L"\xf496\xf499\xf49a\xf49b\xf49c\xf600\xf603\xf60a\xf642\xf641\xf61e\xf4e7\xf3e0",
	  L"♥♥♥♥♥☺☺☺☺☹☹✉⌂" },
	/* Letters of Azerbaijani, German and Kazakh */
	{ L"ƏəǝƎẞҮһ",
	  L"ӘәәӘßYh" },
	/* Letters with more accents than eight rows hold, or with ones that we do not draw */
	{ L"ǕǖǗǘǙǚǛǜǞǟǠǡǬǭǺǻȀȁȂȃȄȅȆȇȈȉ",
	  L"ÜüÜüÜüÜüÄäȦȧǪǫÅåAaAaEeEeIi" },
	{ L"ȊȋȌȍȎȏȐȑȒȓȔȕȖȗȪȫȬȭȰȱϑϒϓϔϕϖ",
	  L"IiOoOoRrRrUuUuÖöÕõȮȯθYYYφπ" },
	{ L"ϰϱϲϹḀḁḆḇḈḉḎḏḒḓḔḕḖḗḘḙḚḛḜḝḪḫ",
	  L"ĸρςΣAaBbÇçDdDdĒēĒēEeEeȨȩHh" },
	{ L"ḬḭḮḯḴḵḸḹḺḻḼḽṈṉṊṋṌṍṎṏṐṑṒṓṜṝ",
	  L"IiÏïKkḶḷLlLlNnNnÕõÕõŌōŌōṚṛ" },
	{ L"ṞṟṤṥṦṧṨṩṮṯṰṱṲṳṴṵṶṷṸṹṺṻẔẕẖẚ",
	  L"RrŚśŠšṢṣTtTtUuUuUuŨũŪūZzha" },
	{ L"ẛἀἁἂἃἄἅἆἇἈἉἊἋἌἍἎἏἐἑἒἓἔἕἘἙἚ",
	  L"ſααααααααAAAAAAAAεεεεεεEEE" },
	{ L"ἛἜἝἠἡἢἣἤἥἦἧἨἩἪἫἬἭἮἯἰἱἲἳἴἵἶ",
	  L"EEEηηηηηηηηHHHHHHHHιιιιιιι" },
	{ L"ἷἸἹἺἻἼἽἾἿὀὁὂὃὄὅὈὉὊὋὌὍὐὑὒὓὔ",
	  L"ιIIIIIIIIooooooOOOOOOυυυυυ" },
	{ L"ὕὖὗὙὛὝὟὠὡὢὣὤὥὦὧὨὩὪὫὬὭὮὯᾀᾁᾂ",
	  L"υυυYYYYωωωωωωωωΩΩΩΩΩΩΩΩααα" },
	{ L"ᾃᾄᾅᾆᾇᾈᾉᾊᾋᾌᾍᾎᾏᾐᾑᾒᾓᾔᾕᾖᾗᾘᾙᾚᾛᾜ",
	  L"αααααAAAAAAAAηηηηηηηηHHHHH" },
	{ L"ᾝᾞᾟᾠᾡᾢᾣᾤᾥᾦᾧᾨᾩᾪᾫᾬᾭᾮᾯᾲᾳᾴᾶᾷᾼῂ",
	  L"HHHωωωωωωωωΩΩΩΩΩΩΩΩὰαάααAὴ" },
	{ L"ῃῄῆῇῌῒῖῗῢῤῥῦῧῬῲῳῴῶῷῼⱼⱽꚜꚝꟲꟳ",
	  L"ηήηηHϊιϊϋρρυϋPὼωώωωΩjVъьCF" },
	{ L"ꟴꟸꟹ",
	  L"QĦœ" },
	{ L"\x1f71\x1f73\x1f75\x1f77\x1f79\x1f7b\x1f7d\x1fbb\x1fbe\x1fc9\x1fcb\x1fd3",
	  L"άέήίóύώÁιÉΉΐ" },
	{ L"\x1fdb\x1fe3\x1feb\x1ff9\x1ffb",
	  L"ÍΰÝÓΏ" },
};

/* The zero of each set of decimal digits but ASCII's */
static const u32 zeros[] = {
	0x00660, 0x006f0, 0x007c0, 0x00966, 0x009e6, 0x00a66, 0x00ae6, 0x00b66, 0x00be6, 0x00c66,
	0x00ce6, 0x00d66, 0x00de6, 0x00e50, 0x00ed0, 0x00f20, 0x01040, 0x01090, 0x017e0, 0x01810,
	0x01946, 0x019d0, 0x01a80, 0x01a90, 0x01b50, 0x01bb0, 0x01c40, 0x01c50, 0x0a620, 0x0a8d0,
	0x0a900, 0x0a9d0, 0x0a9f0, 0x0aa50, 0x0abf0, 0x0ff10, 0x104a0, 0x10d30, 0x11066, 0x110f0,
	0x11136, 0x111d0, 0x112f0, 0x11450, 0x114d0, 0x11650, 0x116c0, 0x11730, 0x118e0, 0x11950,
	0x11c50, 0x11d50, 0x11da0, 0x11f50, 0x16a60, 0x16ac0, 0x16b50, 0x1d7ce, 0x1d7d8, 0x1d7e2,
	0x1d7ec, 0x1d7f6, 0x1e140, 0x1e2f0, 0x1e4f0, 0x1e950, 0x1fbf0,
};

/* The emoji that tables can hold, and how far below that they hold them */
#define EMOJI_FIRST		0x1f300
#define EMOJI_LAST		0x1f8ff
#define EMOJI_FOLD		0x10000

#define FLAG_A			0x1f1e6	/* two of these letters are a country's flag */
#define FLAG_Z			0x1f1ff
#define UPPER_QUARTER_BLOCK	0x1fb82
#define TOP_SCAN_LINE		0x23ba
#define HIRAGANA_FIRST		0x3041
#define HIRAGANA_LAST		0x3096
#define HIRAGANA_TO_KATAKANA	0x60
#define KATAKANA_LAST		0x30fc
#define FULL_WIDTH_FIRST	0xff01	/* '!' */
#define FULL_WIDTH_LAST		0xff5e	/* '~' */

static const struct {
	u16 mark;
	struct lcdtext_map half_width;
} katakana[] = {
	{ 0, { L"アイウエオカキクケコサシスセソタチツテトナニヌネノ",
	       L"ｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉ" } },
	{ 0, { L"ハヒフヘホマミムメモヤユヨラリルレロワヰヱヲン",
	       L"ﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜｲｴｦﾝ" } },
	{ 0, { L"ァィゥェォャュョッヮヵヶ・ー\x3099\x309a",
	       L"ｧｨｩｪｫｬｭｮｯﾜｶｹ･ｰﾞﾟ" } },
	/* voiced */
	{ 0xff9e, { L"ガギグゲゴザジズゼゾダヂヅデド",
		    L"ｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄ" } },
	{ 0xff9e, { L"バビブベボヴヷヸヹヺ",
		    L"ﾊﾋﾌﾍﾎｳﾜｲｴｦ" } },
	/* semi-voiced */
	{ 0xff9f, { L"パピプペポ",
		    L"ﾊﾋﾌﾍﾎ" } },
};

/* Ligatures, units and numerals: each with its spelling and a space, in Unicode's order */
static const u16 * const spellings[] = {
	L"ǄDŽ ǅDž ǆdž ǇLJ ǈLj ǉlj ǊNJ ǋNj ǌnj ǱDZ ǲDz ǳdz ⅠI ⅡII ",
	L"ⅢIII ⅣIV ⅤV ⅥVI ⅦVII ⅧVIII ⅨIX ⅩX ⅪXI ⅫXII ⅬL ⅭC ",
	L"ⅮD ⅯM ⅰi ⅱii ⅲiii ⅳiv ⅴv ⅵvi ⅶvii ⅷviii ⅸix ⅹx ⅺxi ",
	L"ⅻxii ⅼl ⅽc ⅾd ⅿm ①1 ②2 ③3 ④4 ⑤5 ⑥6 ⑦7 ⑧8 ⑨9 ",
	L"⑩10 ⑪11 ⑫12 ⑬13 ⑭14 ⑮15 ⑯16 ⑰17 ⑱18 ⑲19 ⑳20 ⓪0 ㎃mA ",
	L"㎍μg ㎎mg ㎏kg ㎐Hz ㎖ml ㎜mm ㎝cm ㎞km ㎡m² ㎥m³ ㎩Pa ㎳ms ",
	L"㎾kW ㏈dB ﬀff ﬁfi ﬂfl ﬃffi ﬄffl ﬅst ﬆst ",
};

static bool is_folded(u32 ch)
{
	return ch >= EMOJI_FIRST - EMOJI_FOLD && ch <= EMOJI_LAST - EMOJI_FOLD;
}

/* Return the place of @ch in @chars, or -ENOENT. */
int lcdtext_find(const u16 *chars, u32 ch)
{
	int i;

	if (is_folded(ch))
		return -ENOENT;
	if (is_folded(ch - EMOJI_FOLD))
		ch -= EMOJI_FOLD;

	for (i = 0; chars[i]; i++)
		if (chars[i] == ch)
			return i;

	return -ENOENT;
}

/* Return what @map has for @ch, or 0. */
u32 lcdtext_translate(const struct lcdtext_map *map, u32 ch)
{
	int i = lcdtext_find(map->from, ch);

	return i < 0 ? 0 : map->to[i] + (is_folded(map->to[i]) ? EMOJI_FOLD : 0);
}

/* Whether @ch is in the blocks that joined emoji are made from */
bool lcdtext_is_pictograph(u32 ch)
{
	return (ch >= 0x2190 && ch <= 0x2bff) || (ch >= 0x1f000 && ch <= 0x1faff);
}

/* Voicing marks combine in Unicode, but have a cell of their own on the glass. */
bool lcdtext_is_zero_width(u32 ch)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(zero_width) && ch >= zero_width[i].first; i++)
		if (ch <= zero_width[i].last)
			return true;

	return false;
}

/* Return the one character that is @base with the combining @mark, or 0. */
u32 lcdtext_compose(u32 base, u32 mark)
{
	const struct accent *a;

	for (a = accents; a < accents + ARRAY_SIZE(accents); a++) {
		int i = a->mark == mark ? lcdtext_find(a->plain, base) : -ENOENT;

		if (i >= 0)
			return a->marked[i];
	}

	return 0;
}

/* Return @ch without its outermost accent, which goes to @mark, or 0. */
u32 lcdtext_decompose(u32 ch, u32 *mark)
{
	const struct accent *a;

	for (a = accents; a < accents + ARRAY_SIZE(accents); a++) {
		int i = lcdtext_find(a->marked, ch);

		if (i >= 0) {
			*mark = a->mark;
			return a->plain[i];
		}
	}

	return 0;
}

/* Return a character that a reader would take for @ch, or 0. */
u32 lcdtext_look_alike(u32 ch)
{
	unsigned int i;
	u32 alike = 0;

	if (ch >= FULL_WIDTH_FIRST && ch <= FULL_WIDTH_LAST)
		return ch - FULL_WIDTH_FIRST + '!';
	if (ch >= FLAG_A && ch <= FLAG_Z)
		return ch - FLAG_A + 'A';
	if (ch == UPPER_QUARTER_BLOCK)
		return TOP_SCAN_LINE;

	for (i = 0; i < ARRAY_SIZE(zeros) && ch >= zeros[i]; i++)
		if (ch - zeros[i] < 10)
			return ch - zeros[i] + '0';

	for (i = 0; i < ARRAY_SIZE(look_alikes) && !alike; i++)
		alike = lcdtext_translate(&look_alikes[i], ch);

	return alike;
}

/* Return the length of @ch's spelling, or 0 if it has none. */
static unsigned int spell(u32 ch, u32 *cells)
{
	unsigned int row = ARRAY_SIZE(spellings) - 1, count = 0;
	const u16 *next;

	while (row && spellings[row][0] > ch)
		row--;

	next = spellings[row];
	while (*next && *next < ch)
		while (*next++ != ' ')
			;

	if (*next && *next == ch)
		while (*++next != ' ')
			cells[count++] = *next;

	return count;
}

/* Fill @cells with what @ch occupies, and return how many that is. */
unsigned int lcdtext_expand(u32 ch, u32 cells[LCDTEXT_MAX_EXPANSION])
{
	unsigned int i, count = spell(ch, cells);

	if (count)
		return count;

	cells[0] = ch;
	if (ch < HIRAGANA_FIRST)
		return 1;
	if (ch <= HIRAGANA_LAST)
		ch += HIRAGANA_TO_KATAKANA;
	if (ch > KATAKANA_LAST)
		return 1;

	for (i = 0; i < ARRAY_SIZE(katakana); i++) {
		u32 half = lcdtext_translate(&katakana[i].half_width, ch);

		if (half) {
			cells[0] = half;
			cells[1] = katakana[i].mark;
			return cells[1] ? 2 : 1;
		}
	}

	return 1;
}
