package smpclab.formats.text;

import java.util.List;

/**
 * The tables in a CSV, TSV or .xlsx file. The kind of file is told from its bytes, never from its name.
 *
 * @param sheets one table for a text file, and one for each visible sheet of a workbook; a table may have no rows
 * @param notes sentences for the user on what was assumed or left out
 */
public record Tables(List<RawTable> sheets, List<String> notes) {
    public Tables {
        sheets = List.copyOf(sheets);
        notes = List.copyOf(notes);
    }

    public static boolean isWorkbook(byte[] bytes) {
        return Workbook.matches(bytes);
    }

    public static Tables read(byte[] bytes) {
        if (Workbook.matches(bytes)) {
            return Workbook.read(bytes);
        }
        String text = Text.decodeLoosely(bytes);
        return new Tables(
                List.of(Delimited.of(text).table()), Text.loss(text).stream().toList());
    }
}
