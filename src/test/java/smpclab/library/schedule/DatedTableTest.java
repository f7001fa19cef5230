package smpclab.library.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import smpclab.engine.algebra.Vector;
import smpclab.engine.validation.InvalidInputException;
import smpclab.library.schedule.ScheduleTable.Change;
import smpclab.library.schedule.TimeSeries.FirstColumn;

class DatedTableTest {

    private static Optional<DatedTable> read(String text) {
        return DatedTable.read(text.replace("¶", "\r\n").getBytes(StandardCharsets.UTF_8));
    }

    private static List<Change> prices(String text) {
        DatedTable table = read(text).orElseThrow();
        return TimeSeries.scaled(table.series(table.columns().getFirst()).changes(FirstColumn.TIME, 1, 900), 0.001);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",price¶2026-01-01 23:00:00+01:00,85.2¶2026-01-02 00:00:00+01:00,-4¶2026-01-02 01:00:00+01:00,60",
                "t,p¶2026-10-25T01:00+02:00,85.2¶2026-10-25T02:00+02:00,-4¶2026-10-25T02:00+01:00,60",
                "t,p¶2026-03-08T01:00:00-05:00,85.2¶2026-03-08T03:00:00-04:00,-4¶2026-03-08T04:00:00-04:00,60",
                "\uFEFFVon;Bis;Nord [€/MWh];Süd¶01.02.2026 23:00;02.02.2026 00:00;85,2;-¶02.02.2026 00:00;02.02.2026 01:00;-4;1¶02.02.2026 01:00;02.02.2026 02:00;60;2",
                "Datum;Anfang;Ende;Preis¶15.01.2026;00:00;01:00;85,20¶15.01.2026;01:00;02:00;-4,00¶15.01.2026;02:00;03:00;60,00",
                "Period,Price,Currency¶\"01.01.2026 00:00 - 01.01.2026 01:00\",85.2,EUR¶\"01.01.2026 01:00 - 01.01.2026 02:00\",-4,EUR¶\"01.01.2026 02:00 - 01.01.2026 03:00\",60,EUR",
                "Zone,Time,LMP¶West,1/2/2026 11:00 PM,85.2¶West,1/3/2026 12:00 AM,-4¶West,1/3/2026 1:00 AM,60",
                "Time,p¶01/02/2026 23:00,85.2¶02/02/2026 00:00,-4¶02/02/2026 01:00,60",
                "price,from¶60,2026-01-01T02:00:00Z¶-4,2026-01-01T01:00:00Z¶85.2,2026-01-01T00:00:00Z",
                "Night tariff¶2026-01-01¶Hours,Price¶23:00-00:00,85.2¶00:00-01:00,-4¶01:00-02:00,60¶Source: the utility",
                "2026-01-01T23:00,85.2¶2026-01-02,-4¶2026-01-02T01:00,60"
            })
    void readsTheSamePricesHoweverTheyArePublished(String text) {
        assertThat(prices(text))
                .containsExactly(
                        new Change(0, Vector.of(0.0852)),
                        new Change(4, Vector.of(-0.004)),
                        new Change(8, Vector.of(0.06)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        01/02/2026,1¶01/03/2026,2                           | the day or the month
        25.10.2026 02:00;1¶25.10.2026 02:00;2               | Lines 1 and 2
        00:00;1¶01:00;-¶02:00;3                             | Line 2 has "-"
        00:00;1¶01:00;¶02:00;3                              | Line 2 has no value
        00:00;1¶;2¶02:00;3¶03:00;3                          | Line 2 has no date
        2026-02-30,1¶2026-03-01,2                           | Not all of its dates exist
        """)
    void namesWhatItCannotRead(String text, String words) {
        assertThatThrownBy(() -> prices(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0,20¶1800,21.5", "20.5¶21.5", "[20 20 21.5]", "0 20¶2 21.5"})
    void leavesPlainNumbersAlone(String text) {
        assertThat(read(text)).isEmpty();
    }

    @Test
    void pointsAtTheHourThatIsMissingWhereTheClocksWentForward() {
        String day = IntStream.range(0, 24)
                .filter(hour -> hour != 2)
                .mapToObj(hour -> "29.03.2026 " + hour + ":00;5")
                .collect(Collectors.joining("¶"));
        assertThat(read(day).orElseThrow().remarks()).contains("gap before line 3");
    }
}
