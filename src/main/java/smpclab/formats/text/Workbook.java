package smpclab.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import smpclab.engine.validation.InvalidInputException;

/** The visible sheets of an .xlsx file. A number keeps every stored digit, and a date becomes ISO text. */
final class Workbook {
    private static final int MAX_SHEETS = 200;
    // The reader pads a row up to its last cell, so a column past Excel's last, XFD, could fill the memory.
    private static final Pattern IMPOSSIBLE_COLUMN = Pattern.compile("[\\s:]r\\s*+=\\s*+[\"'][^\"'\\d]{4}");
    private static final Pattern FORMAT_LITERAL = Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+]|[\\\\_*].|(?i)general");
    private static final Pattern DATE_CODE = Pattern.compile("(?i)[dmyhs]");

    private static final Pattern STRICT_NAMESPACE =
            Pattern.compile("http://purl\\.oclc\\.org/ooxml/(officeDocument|spreadsheetml)/");
    private static final Pattern DATE_TYPE = Pattern.compile("(<(?:\\w{1,20}:)?c\\s[^<>]{0,200}?\\bt=)[\"']d[\"']");

    private long cellCount;
    private long characterCount;

    private Workbook() {}

    static boolean matches(byte[] bytes) {
        return Zip.matches(bytes) || (bytes.length >= 8 && ReadableWorkbook.isOLE2Header(bytes));
    }

    static Tables read(byte[] bytes) {
        if (!Zip.matches(bytes)) {
            throw new InvalidInputException(
                    "", "This is an old .xls workbook, or one with a password. Save it as .xlsx with none, or as CSV.");
        }
        List<Zip.Entry> parts = Zip.unpack(bytes);
        checkParts(parts);
        boolean hasStyles = parts.stream().anyMatch(part -> part.name().matches("(?i).*styles\\d*\\.xml"));
        try (ReadableWorkbook workbook = new ReadableWorkbook(
                new ByteArrayInputStream(transitional(parts)), new ReadingOptions(hasStyles, true))) {
            return new Workbook().tables(workbook.getSheets().toList());
        } catch (InvalidInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) { // The reader meets damage with exceptions of many kinds.
            throw damaged();
        }
    }

    /** The reader knows neither the namespaces of Strict OOXML nor its ISO dates, which are passed to it as text. */
    private static byte[] transitional(List<Zip.Entry> parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            for (Zip.Entry part : parts) {
                String xml = STRICT_NAMESPACE
                        .matcher(new String(part.bytes(), ISO_8859_1))
                        .replaceAll("http://schemas.openxmlformats.org/$1/2006/");
                zip.putNextEntry(new ZipEntry(part.name()));
                zip.write(DATE_TYPE.matcher(xml).replaceAll("$1\"str\"").getBytes(ISO_8859_1));
            }
        }
        return bytes.toByteArray();
    }

    private static void checkParts(List<Zip.Entry> parts) {
        if (parts.stream().noneMatch(part -> part.name().matches("(?i).*workbook\\d*\\.xml"))) {
            throw new InvalidInputException(
                    "",
                    "This archive is not an .xlsx workbook. Save a spreadsheet as .xlsx or CSV; "
                            + "unpack a zip file and give the files in it.");
        }
        for (Zip.Entry part : parts) {
            String xml = new String(part.bytes(), ISO_8859_1);
            int cells = xml.indexOf("sheetData");
            if (cells >= 0
                    && IMPOSSIBLE_COLUMN
                            .matcher(xml)
                            .region(cells, xml.lastIndexOf("sheetData"))
                            .find()) {
                throw damaged();
            }
        }
    }

    private Tables tables(List<Sheet> sheets) throws IOException {
        if (sheets.size() > MAX_SHEETS) {
            throw new InvalidInputException("", "The workbook has more than the limit of 200 sheets.");
        }
        List<RawTable> tables = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (Sheet sheet : sheets) {
            String name = Objects.requireNonNullElse(sheet.getName(), "");
            if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                try (Stream<Row> rows = sheet.openStream()) {
                    tables.add(new RawTable(
                            name,
                            rows.map(this::row)
                                    .filter(row -> !row.cells().isEmpty())
                                    .toList()));
                }
            } else {
                notes.add("The hidden sheet “" + name + "” was left out.");
            }
        }
        return new Tables(tables, notes);
    }

    private RawTable.Row row(Row row) {
        cellCount += row.getCellCount();
        RawTable.checkCellCount(cellCount);
        List<String> cells = new ArrayList<>();
        for (Cell cell : row) {
            String text = cell == null ? "" : text(cell);
            characterCount += text.length(); // Cells can share one long text, which then counts for each.
            FileLimit.check(characterCount);
            cells.add(text);
        }
        return new RawTable.Row(row.getRowNum(), cells);
    }

    private static String text(Cell cell) {
        if (cell.getValue() instanceof BigDecimal number) {
            if (isDate(cell)) {
                LocalDateTime date = cell.asDate();
                return (date.toLocalTime().equals(LocalTime.MIDNIGHT) ? date.toLocalDate() : date).toString();
            }
            // A whole number such as a student's id is written out, whether it was stored as 1234.0 or 1.234E3.
            double value = number.doubleValue();
            return value == Math.rint(value) && Math.abs(value) < 1e15
                    ? Long.toString((long) value)
                    : number.toString();
        }
        String text = cell.getValue() == null ? cell.getRawValue() : cell.getText();
        if (text == null || text.isEmpty()) {
            // A formula that no spreadsheet has computed yet has no value, and must not pass for an empty cell.
            return cell.getValue() == null && cell.getFormula() != null ? "=" + cell.getFormula() : "";
        }
        return Text.plain(text);
    }

    private static boolean isDate(Cell cell) {
        Integer id = cell.getDataFormatId();
        String format = cell.getDataFormatString();
        if (id != null && ((id >= 14 && id <= 22) || (id >= 45 && id <= 47))) { // Excel's built-in dates and times
            return true;
        }
        return format != null
                && format.length() < 256
                && DATE_CODE
                        .matcher(FORMAT_LITERAL.matcher(format).replaceAll(""))
                        .find();
    }

    private static InvalidInputException damaged() {
        return new InvalidInputException("", "The workbook is damaged. Open it and save it again as .xlsx or CSV.");
    }
}
