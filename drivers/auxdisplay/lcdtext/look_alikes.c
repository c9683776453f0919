// SPDX-License-Identifier: GPL-2.0-only
/*
 * Characters that can share another character's glyph or ROM code.
 *
 * In five dots by eight, many characters look exactly like another one, as the
 * Cyrillic А does the Latin A. Others differ too little to need their own drawing.
 * This holds for every ROM; stand_ins.c has the worse replacements.
 */

#include <linux/kernel.h>

#include "look_alikes.h"
#include "unicode.h"

#define FLAG_A			0x1f1e6	/* two of these letters are a country's flag */
#define FLAG_Z			0x1f1ff
#define UPPER_QUARTER_BLOCK	0x1fb82
#define TOP_SCAN_LINE		0x23ba
#define FULL_WIDTH_FIRST	0xff01	/* '!' */
#define FULL_WIDTH_LAST		0xff5e	/* '~' */

static const struct lcdtext_map look_alikes[] = {
	/* Cyrillic as Latin */
	{ L"АВЕЁЀІЇЈКМНОРСЅТХаеёѐіїјкорсѕухћ",
	  L"ABEËÈIÏJKMHOPCSTXaeëèiïjĸopcsyxħ" },
	/* Greek as Latin */
	{ L"ΑΆΒΕΈΖΗΙΊΪΚΜΝΟΌΡΤΥΎΫΧκνοό\x037e\x0387\x0384\x0374",
	  L"AÁBEÉZHIÍÏKMNOÓPTYÝŸXĸvoó;·´'" },
	/* Cyrillic as Greek, and Greek Π as the Cyrillic П of ROM A02 */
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
	/* The dot below as the comma below */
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

/* The digit zero of each other script, in ascending order. The digits 1 to 9 follow it. */
static const u32 digit_zeros[] = {
	0x00660, 0x006f0, 0x007c0, 0x00966, 0x009e6, 0x00a66, 0x00ae6, 0x00b66, 0x00be6, 0x00c66,
	0x00ce6, 0x00d66, 0x00de6, 0x00e50, 0x00ed0, 0x00f20, 0x01040, 0x01090, 0x017e0, 0x01810,
	0x01946, 0x019d0, 0x01a80, 0x01a90, 0x01b50, 0x01bb0, 0x01c40, 0x01c50, 0x0a620, 0x0a8d0,
	0x0a900, 0x0a9d0, 0x0a9f0, 0x0aa50, 0x0abf0, 0x0ff10, 0x104a0, 0x10d30, 0x11066, 0x110f0,
	0x11136, 0x111d0, 0x112f0, 0x11450, 0x114d0, 0x11650, 0x116c0, 0x11730, 0x118e0, 0x11950,
	0x11c50, 0x11d50, 0x11da0, 0x11f50, 0x16a60, 0x16ac0, 0x16b50, 0x1d7ce, 0x1d7d8, 0x1d7e2,
	0x1d7ec, 0x1d7f6, 0x1e140, 0x1e2f0, 0x1e4f0, 0x1e950, 0x1fbf0,
};

/* Return a character that looks like @ch, or 0 if there is none. */
u32 lcdtext_look_alike(u32 ch)
{
	unsigned int i;
	u32 alike;

	if (ch >= FULL_WIDTH_FIRST && ch <= FULL_WIDTH_LAST)
		return ch - FULL_WIDTH_FIRST + '!';
	if (ch >= FLAG_A && ch <= FLAG_Z)
		return ch - FLAG_A + 'A';
	if (ch == UPPER_QUARTER_BLOCK)
		return TOP_SCAN_LINE;

	for (i = 0; i < ARRAY_SIZE(digit_zeros) && ch >= digit_zeros[i]; i++)
		if (ch - digit_zeros[i] < 10)
			return ch - digit_zeros[i] + '0';

	for (i = 0; i < ARRAY_SIZE(look_alikes); i++) {
		alike = lcdtext_translate(&look_alikes[i], ch);
		if (alike)
			return alike;
	}

	return 0;
}
