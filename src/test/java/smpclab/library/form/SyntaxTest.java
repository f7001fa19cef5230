package smpclab.library.form;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import smpclab.formats.Json;
import tools.jackson.databind.JsonNode;

class SyntaxTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            NUMBER  | 0,5                 | 0.5
            NUMBER  | −1e-3               | -0.001
            NUMBER  | 1/8                 | 0.125
            NUMBER  | 1.2.3               | "1.2.3"
            NUMBER  | inf                 | "inf"
            LIMIT   | -inf                | null
            WHOLE   | 1,000               | 1000
            WHOLE   | 1 000 000           | 1000000
            WHOLE   | 1e6                 | 1000000
            WHOLE   | 9007199254740993    | 9007199254740993
            RISKS   | 0,1                 | 0.1
            RISKS   | 7 %                 | 0.07
            RISKS   | 0.3,0.1             | [0.3, 0.1]
            RISKS   | 0,3; 0,1            | [0.3, 0.1]
            RISKS   | 30%, 10%            | [0.3, 0.1]
            NUMBERS | 5,10,20             | [5, 10, 20]
            NUMBERS | [5, 10]             | [5, 10]
            NUMBERS | 0,5 1,5             | [0.5, 1.5]
            NUMBERS | 0.1:0.1:0.4         | [0.1, 0.2, 0.3, 0.4]
            NUMBERS | 3:-1:1              | [3, 2, 1]
            NUMBERS | 1:0:2               | "1:0:2"
            NUMBERS | 1:1e9               | "1:1e9"
            TAGS    | a b, ,c             | ["a b", "c"]
            """)
    void readsWhatPeopleType(Syntax syntax, String typed, String json) {
        assertThat(syntax.parse(typed)).isEqualTo(Json.parse("[" + json + "]").get(0));
    }

    @Property(tries = 300, seed = "1")
    void readsBackEveryNumberThatItPrints(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
        JsonNode number = Json.number(Double.isFinite(value) ? value : bits);
        assertThat(Syntax.NUMBER.parse(Syntax.NUMBER.print(number))).isEqualTo(number);
    }

    @Property(tries = 1000, seed = "1")
    void endsEveryTextInNumbersOrKeepsItAsTyped(
            @ForAll @Chars({'1', '0', '.', ',', ':', '%', 'e', '-', ' ', '[', '(', '/'}) @StringLength(max = 8)
                    String typed) {
        for (Syntax syntax : List.of(Syntax.NUMBER, Syntax.LIMIT, Syntax.WHOLE, Syntax.RISKS, Syntax.NUMBERS)) {
            JsonNode value = syntax.parse(typed);
            if (value.isString()) {
                assertThat(syntax.print(value)).isEqualTo(typed);
            } else if (value.isNull()) {
                assertThat(typed.isBlank() || syntax == Syntax.LIMIT).isTrue();
            } else {
                assertThat(value.isNumber() || value.valueStream().allMatch(JsonNode::isNumber))
                        .isTrue();
            }
        }
    }
}
