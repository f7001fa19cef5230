package smpclab.courses.roster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RosterTest {
    private static final String CANVAS = """
            Student,ID,SIS User ID,SIS Login ID,Section,Quiz 1 (4711),Current Score
            ,,,,,Manual Posting,
                Points Possible,,,,,10.00,(read only)
            "Öne, Student",101,00123,one@example.org,Group A,7.00,70.00
            "Two, Student, Jr.",102,,two,Group B,,
            "Student, Test",999,,4c96f8dbf95063694a3d07b5f26dd8587cba9abb,Group A,,
            """;
    private static final List<RosterEntry> CANVAS_STUDENTS = List.of(
            new RosterEntry("Student", "Öne", "one@example.org", "00123", "one@example.org", "101", "Group A"),
            new RosterEntry("Student, Jr.", "Two", "", "", "two", "102", "Group B"));

    @Test
    void readsCanvasWithoutItsOwnRowsAndItsTestStudent() {
        Roster roster = read(CANVAS);

        assertThat(roster.students()).isEqualTo(CANVAS_STUDENTS);
        assertThat(roster.notes()).containsExactly("Row 6, Test Student, was left out: it is Canvas's test student.");
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1252, WESTERN, Peña-Lefèvre",
        "windows-1250, CENTRAL, Dvořák-Wałęsa",
        "windows-1251, CYRILLIC, Иванов",
        "GBK, SIMPLIFIED_CHINESE, 李雷"
    })
    void readsExcelsCsvInTheCodePageThatIsChosen(String charset, CodePage page, String name) {
        String text = "First name;Last name;Email address\r\nA;" + name + ";a@example.org\r\n";
        byte[] file = text.getBytes(Charset.forName(charset));

        assertThat(CodePage.candidates(file)).contains(page);
        assertThat(page.describe(file)).endsWith(": " + name);
        assertThat(Roster.read(page.toUtf8(file))).isEqualTo(read(text));
        assertThat(CodePage.candidates(text.getBytes(StandardCharsets.UTF_8))).isEmpty();
    }

    @Test
    void showsTheNamesThatTellCodePagesApart() {
        byte[] file = "Name\nNovák\nMüller\nJosé\nZoë\nDvořák".getBytes(Charset.forName("windows-1250"));

        assertThat(CodePage.WESTERN.describe(file)).startsWith("Western European: Dvoøák, Novák");
    }

    @Test
    void readsItAsSpreadsheetsSaveIt() {
        String semicolons = CANVAS.replaceAll(",(?! )", ";").replace("\n", "\r\n");

        assertThat(read("\uFEFF" + semicolons).students()).isEqualTo(CANVAS_STUDENTS);
        assertThat(read("Class list\n\n" + CANVAS + "\nTotal,,,,,7\n").students())
                .isEqualTo(CANVAS_STUDENTS);
        assertThat(Roster.read(CANVAS.getBytes(StandardCharsets.UTF_16)).students())
                .isEqualTo(CANVAS_STUDENTS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            van der Berg, Jr., Piet | Piet van der Berg, Jr. | Piet
            van der Berg, Piet, Jr. | Piet van der Berg, Jr. | Piet
            Doe, John, V            | John Doe, V            | John
            John Doe, Sr.           | John Doe, Sr.          | ''
            da Silva, Junior        | Junior da Silva        | Junior
            Ho, Chi, Min            | Chi Min Ho             | Chi Min
            """)
    void keepsASuffixWithTheFamilyName(String listed, String name, String firstName) {
        RosterEntry student = read("Name,Email\n\"" + listed + "\",a@example.org\n")
                .students()
                .getFirst();

        assertThat(List.of(student.name(), student.firstName(), student.sortableName()))
                .containsExactly(name, firstName, listed);
    }

    @Test
    void readsCanvasWithNamesInTwoColumns() {
        assertThat(read("LastName,FirstName,ID,SIS Login ID,Section\n    Points Possible,,,,\nOne,Student,101,one,A\n")
                        .students())
                .containsExactly(new RosterEntry("Student", "One", "", "", "one", "101", "A"));
    }

    @Test
    void readsMoodleInEnglishAndInGerman() {
        RosterEntry one = new RosterEntry("Student", "One", "one@example.org", "123", "", "", "");

        assertThat(
                        read("\"First name\",Surname,\"ID number\",Institution,Department,\"Email address\",\"Course total (Real)\"\nStudent,One,123,,,one@example.org,-\n")
                                .students())
                .containsExactly(one);
        assertThat(read("Vorname;Nachname;ID-Nummer;E-Mail-Adresse;Gruppen\nStudent;One;123;one@example.org;\n")
                        .students())
                .containsExactly(one);
    }

    @Test
    void readsAWorkbookWhoseIdsAreNumbers() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(file, "Test", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "Spring term");
            Worksheet sheet = book.newWorksheet("Participants");
            sheet.value(0, 0, "Name");
            sheet.value(0, 1, "Student ID");
            sheet.value(1, 0, "Student One");
            sheet.value(1, 1, 202700123456L);
        }

        assertThat(Roster.read(file.toByteArray()).students())
                .containsExactly(new RosterEntry("Student One", "", "", "202700123456", "", "", ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2,027,001", "2\u202f027\u202f001", "2’027’001", "２０２７００１", "2.027001E+06", "2027001.0"})
    void readsAnIdThatASpreadsheetTookForANumber(String id) {
        assertThat(read("Name,ID number\nZoë O’Neil,\"" + id + "\"\nTotal,2027001\n")
                        .students())
                .containsExactly(new RosterEntry("Zoë O'Neil", "", "", "2027001", "", "", ""));
    }

    @Test
    void pointsOutAnIdWithPoints() {
        assertThat(read("Name,ID number\nStudent One,12.345.678\n").notes())
                .singleElement()
                .asString()
                .contains("12.345.678 keep their points");
    }

    @Test
    void saysWhatItLeavesOut() {
        Roster roster = read(
                "Name,Email,Role\nStudent One,one@example.org,Student\nOne again,ONE@example.org,Student\nThe Teacher,t@example.org,Teacher\nStudent One,other@example.org,Student\n");

        assertThat(roster.students()).map(RosterEntry::email).containsExactly("one@example.org", "other@example.org");
        assertThat(roster.notes())
                .hasSize(2)
                .anyMatch(note -> note.contains("repeats Student One"))
                .anyMatch(note -> note.contains("role is Teacher"));
    }

    @Test
    void refusesWhatItWouldMisread() {
        assertThatThrownBy(() -> read("1,2\n3,4\n")).hasMessageContaining("headings");
        assertThatThrownBy(() -> read("Name,Email\n")).hasMessageContaining("no students");
        assertThatThrownBy(() -> read("Name,ID number\nStudent One,2.027E+11\n"))
                .hasMessageContaining("Row 2 has the ID 2.027E+11");
        assertThatThrownBy(() -> read("Email\n" + "a@example.org\n".repeat(6000)))
                .hasMessageContaining("5,000");
    }

    private static Roster read(String csv) {
        return Roster.read(csv.getBytes(StandardCharsets.UTF_8));
    }
}
