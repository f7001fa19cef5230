package smpclab.imports.tables;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.text.Delimited;
import smpclab.formats.text.RawTable;
import smpclab.imports.contents.Contents;
import smpclab.imports.contents.NumberSyntax;
import smpclab.imports.contents.Typography;
import smpclab.imports.contents.UsualNames;

/**
 * Text split into cells, where a comma may separate two numbers or stand within one.
 *
 * @param decimalCommas whether the layout itself shows that commas are decimal
 */
record TextCells(RawTable table, boolean decimalCommas) {

    private static final Pattern SPACED = Pattern.compile("\\d\\.? ++[-+]?\\.?\\d");
    private static final Pattern COMMA_BY_NUMBER = Pattern.compile("[\\d\"] *+,|, *+[-+.\"]*+\\d");
    private static final Pattern ONE_NUMBER = Pattern.compile("[-+]?\\d++(,\\d++)?([eE][-+]?\\d++)?");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("-0,\\d++|.*,0\\d.*+");
    private static final Pattern DECIMAL_POINT = Pattern.compile("\\d\\.\\d");
    private static final int SAMPLE_LINES = 200;

    static TextCells of(String text, boolean square, Contents contents) {
        Delimited delimited = Delimited.of(text);
        if (delimited.delimiter() != ',' || delimited.declared()) {
            // Spreadsheets use semicolons where the comma is decimal.
            boolean commas =
                    delimited.delimiter() == ';' && !DECIMAL_POINT.matcher(text).find();
            return new TextCells(delimited.table(), commas);
        }
        List<String> sample = text.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#") && !line.startsWith("%"))
                .limit(SAMPLE_LINES)
                .toList();
        if (isColumnWithDecimalCommas(sample, square, contents)) {
            contents.note("The commas were read as decimal commas, in one column of numbers.");
            return new TextCells(words(text), true);
        }
        long spaced =
                sample.stream().filter(line -> SPACED.matcher(line).find()).count();
        long withCommas = sample.stream()
                .filter(line -> !SPACED.matcher(line).find()
                        && COMMA_BY_NUMBER.matcher(line).find())
                .count();
        boolean bySpaces = spaced > withCommas || (withCommas == 0 && !text.contains("\""));
        return new TextCells(bySpaces ? words(text) : delimited.table(), false);
    }

    /** Lines such as “0,5” are either two whole numbers or one with a decimal comma. */
    private static boolean isColumnWithDecimalCommas(List<String> sample, boolean square, Contents contents) {
        List<String> lines = sample.stream()
                .dropWhile(line -> Character.isLetter(line.charAt(0)) && !line.contains(","))
                .toList();
        List<String> pairs = lines.stream().filter(line -> line.contains(",")).toList();
        if (pairs.isEmpty()
                || !lines.stream().allMatch(line -> ONE_NUMBER.matcher(line).matches())) {
            return false;
        }
        if (pairs.stream().anyMatch(line -> DECIMAL_COMMA.matcher(line).matches())) {
            return true;
        }
        // Pairs are what the CSV standard says, unless something points the other way.
        boolean even = pairs.size() == lines.size();
        if (even && pairs.size() == 2 && square) {
            return false;
        }
        if (even && pairs.stream().noneMatch(line -> line.matches("0,(5|\\d\\d++)"))) {
            contents.note("The commas were read as separating two columns of integers. If they are decimal commas,"
                    + " write points in their place.");
            return false;
        }
        String example = pairs.getFirst();
        throw new InvalidInputException(
                "",
                Words.quote(example) + (even ? "" : ", among rows of one value,")
                        + " may be one number with a decimal comma, or two numbers. Write " + example.replace(',', '.')
                        + " for one, or put a space after each comma for two.");
    }

    /** Cells separated by spaces. A line of prose stays one cell. */
    private static RawTable words(String text) {
        List<RawTable.Row> rows = new ArrayList<>();
        long cells = 0;
        long withText = 0;
        int number = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            String line = lines.next().strip();
            number++;
            if (line.isEmpty()) {
                continue;
            }
            List<String> words = Typography.words(line, RawTable.MAX_CELLS + 1);
            cells += words.size();
            RawTable.checkCellCount(cells);
            withText += NumberSyntax.looksNumeric(words.getFirst()) ? 0 : 1;
            Line.checkCounts(rows.size(), withText);
            rows.add(new RawTable.Row(number, isProse(line, words) ? List.of(line) : words));
        }
        return new RawTable("", rows);
    }

    private static boolean isProse(String line, List<String> words) {
        long numbers = words.stream().filter(NumberSyntax::looksNumeric).count();
        return line.startsWith("#")
                || line.startsWith("%")
                || (numbers == 0
                        ? UsualNames.nameIn(line).isPresent()
                        : Character.isLetter(line.charAt(0)) && words.size() > 2 * numbers);
    }
}
