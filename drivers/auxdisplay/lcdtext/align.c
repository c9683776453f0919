// SPDX-License-Identifier: GPL-2.0-only
/*
 * Left-aligned, centred and right-aligned text.
 *
 * The escape sequence comes after the text that it aligns. That text is called a
 * field. It starts where the cursor last moved or where the previous field ended,
 * and it ends at the cursor. Aligning moves its cells to the right, within the row.
 *
 * A right-aligned field is usually a value, and a cut value is a wrong one. So it is
 * shown whole if it fits the row, and the text before it gives way. By the time that
 * the sequence arrives, the field may have been clipped or wrapped. That is why a
 * field is copied to screen->split_field when it reaches the end of the row.
 *
 * If long rows may scroll, the row's tail also records where the left and right
 * fields are, so that marquee.c can keep them still.
 */

#include <linux/kernel.h>

#include "align.h"
#include "cursor.h"
#include "rows.h"

static void lcdtext_forget_split_field(struct lcdtext_split_field *field)
{
	field->clipped = false;
	field->length = 0;
}

/* Start a new field at the cursor, which has just been moved. */
void lcdtext_align_start_field(struct lcdtext_screen *screen)
{
	screen->field_start = screen->x;
	screen->padding = 0;
	lcdtext_forget_split_field(&screen->split_field);
}

/* Add the part of the field that is in the cursor's row to the copy, as far as it has room. */
static void lcdtext_copy_field(struct lcdtext_screen *screen)
{
	struct lcdtext_split_field *field = &screen->split_field;
	int start = screen->field_start;
	int end = min_t(int, screen->x, lcdtext_row_capacity(screen));
	int count = min_t(int, end - start, ARRAY_SIZE(field->cells) - field->length);

	if (count <= 0)
		return;

	lcdtext_row_copy(screen, screen->y, start, start + count, field->cells + field->length);
	field->length += count;
}

/* Keep a cell of the field for which the row has no room. */
void lcdtext_align_clip_cell(struct lcdtext_screen *screen, u32 cell)
{
	struct lcdtext_split_field *field = &screen->split_field;

	if (!field->clipped) {
		lcdtext_copy_field(screen);
		field->clipped = true;
	}

	/* Once the copy is full, only its last cell is replaced. */
	if (field->length < ARRAY_SIZE(field->cells))
		field->length++;
	field->cells[field->length - 1] = cell;
}

/* The row is full, so continue the field on the next one. */
void lcdtext_align_wrap_field(struct lcdtext_screen *screen)
{
	struct lcdtext_split_field *field = &screen->split_field;
	bool at_visible_edge = screen->x == screen->geometry.columns &&
			       screen->y < screen->geometry.rows;
	u8 length;

	lcdtext_forget_split_field(field);
	if (at_visible_edge)
		lcdtext_copy_field(screen);
	length = field->length;

	/* Moving the cursor starts a new field, but leaves the copied cells as they are. */
	lcdtext_cursor_next_row(screen);
	field->length = length;
}

static void lcdtext_move_cell(struct lcdtext_screen *screen, unsigned int from, unsigned int to)
{
	u32 *source = lcdtext_row_cell_ptr(screen, from, screen->y);

	*lcdtext_row_cell_ptr(screen, to, screen->y) = *source;
	*source = ' ';
}

/* Move the text between @from and the cursor so that it starts at @to. The cursor follows. */
static void lcdtext_move_text(struct lcdtext_screen *screen, unsigned int from, unsigned int to)
{
	unsigned int i, length = screen->x - from;

	/* The old and new places may overlap, so start at the leading end. */
	if (to > from)
		for (i = length; i > 0; i--)
			lcdtext_move_cell(screen, from + i - 1, to + i - 1);
	else
		for (i = 0; i < length; i++)
			lcdtext_move_cell(screen, from + i, to + i);
	screen->x = to + length;
}

/* Take up to @count of the spaces from before centred text, which ends at the cursor. */
static void lcdtext_remove_padding(struct lcdtext_screen *screen, int count)
{
	unsigned int centred_text = screen->padding_start + screen->padding;
	int removed = min_t(int, screen->padding, count);

	if (removed > 0)
		lcdtext_move_text(screen, centred_text, centred_text - removed);
	screen->padding = 0;
}

static void lcdtext_blank_cells(struct lcdtext_screen *screen, int from, int to)
{
	int x;

	for (x = from; x < to; x++)
		*lcdtext_row_cell_ptr(screen, x, screen->y) = ' ';
}

/*
 * Right-align the copy of the field, which is no wider than the display. Centred text
 * gives up its padding first. If the row is still too long, the field goes at its end,
 * after one space. The text before it is then cut, or scrolled by the marquee.
 */
static void lcdtext_place_split_field(struct lcdtext_screen *screen)
{
	const struct lcdtext_split_field *field = &screen->split_field;
	int columns = screen->geometry.columns, length = field->length;
	int gap = length < columns && lcdtext_cell_value(field->cells[0]) != ' ';
	int i, start;

	lcdtext_blank_cells(screen, screen->field_start, screen->x);
	screen->x = screen->field_start;
	lcdtext_remove_padding(screen, screen->x + gap + length - columns);

	if (screen->x + length <= columns) {
		start = columns - length;
	} else {
		start = min_t(int, screen->x + gap, lcdtext_row_capacity(screen) - length);
		lcdtext_blank_cells(screen, start - gap, start);
	}
	for (i = 0; i < length; i++)
		*lcdtext_row_cell_ptr(screen, start + i, screen->y) = field->cells[i];
	screen->x = start + length;

	if (screen->tails) {
		struct lcdtext_tail *tail = &screen->tails[screen->y];

		tail->right_start = start - gap;
		tail->right_end = screen->x > columns ? screen->x : 0;
	}
}

/* Right-align a field that has run past the last column, unless it is wider than the display. */
static void lcdtext_align_split_field(struct lcdtext_screen *screen)
{
	const struct lcdtext_split_field *field = &screen->split_field;
	unsigned int columns = screen->geometry.columns;
	unsigned int in_row_above = field->clipped ? 0 : field->length;

	if (!field->clipped)
		lcdtext_copy_field(screen);
	if (field->length > columns)
		return;

	if (in_row_above && screen->y > 0)
		lcdtext_row_erase(screen, screen->y - 1, columns - in_row_above, columns);
	lcdtext_place_split_field(screen);
}

static bool lcdtext_row_is_reversed(const struct lcdtext_screen *screen)
{
	unsigned int x;

	for (x = 0; x < screen->geometry.columns; x++)
		if (!(lcdtext_row_cell(screen, x, screen->y) & LCDTEXT_REVERSE))
			return false;

	return true;
}

static void lcdtext_reverse_row(struct lcdtext_screen *screen)
{
	unsigned int x, length = lcdtext_row_length(screen, screen->y);

	for (x = 0; x < length; x++)
		*lcdtext_row_cell_ptr(screen, x, screen->y) |= LCDTEXT_REVERSE;
}

/* Align the field that ends at the cursor. An unsupported @alignment is ignored. */
void lcdtext_align_field(struct lcdtext_screen *screen, unsigned int alignment)
{
	struct lcdtext_split_field *split_field = &screen->split_field;
	bool was_reversed = lcdtext_row_is_reversed(screen);
	int columns = screen->geometry.columns;
	int start = screen->field_start;
	int length = screen->x - start;
	int target;

	if ((length <= 0 && !split_field->clipped) || screen->x > lcdtext_row_capacity(screen))
		return;

	lcdtext_row_draw(screen, screen->y);
	switch (alignment) {
	case LCDTEXT_LEFT:
		if (screen->tails)
			screen->tails[screen->y].left_end = screen->x;
		break;
	case LCDTEXT_CENTRE:
		target = (columns - length) / 2;
		if (target > start) {
			screen->padding_start = start;
			screen->padding = target - start;
			lcdtext_move_text(screen, start, target);
		}
		break;
	case LCDTEXT_RIGHT:
		target = columns - length;
		if (split_field->length || screen->x > columns) {
			lcdtext_align_split_field(screen);
		} else if (target > start) {
			screen->padding = 0;
			lcdtext_move_text(screen, start, target);
		}
		break;
	default:
		return;
	}

	/* A row that is all in reverse video stays so, including the cells that became blank. */
	if (was_reversed)
		lcdtext_reverse_row(screen);

	/* The latest character may be gone, so nothing must combine with it. */
	if (split_field->clipped)
		screen->last_action = LCDTEXT_MOVED;
	lcdtext_forget_split_field(split_field);
	screen->field_start = screen->x;
	screen->row_filled = screen->x == columns;
}

/*
 * Call this before printing a cell. If new text runs on across the edge of an
 * earlier field, that field becomes an ordinary part of the row again.
 */
void lcdtext_align_drop_overrun_fields(struct lcdtext_screen *screen)
{
	struct lcdtext_tail *tail;

	if (!screen->tails || screen->x <= screen->field_start)
		return;

	tail = &screen->tails[screen->y];
	if (screen->x == tail->left_end)
		tail->left_end = 0;
	if (screen->x == tail->right_start)
		tail->right_end = 0;
}
