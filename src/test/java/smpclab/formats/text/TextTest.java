package smpclab.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void decodesUnicodeByItsMark(String encoding) {
        byte[] bytes = "\uFEFFZoe\u0308,Ω\r\n1,2\r3\n".getBytes(Charset.forName(encoding));

        assertThat(Text.decode(bytes)).isEqualTo("Zoë,Ω\n1,2\n3\n");
    }

    @ParameterizedTest
    @CsvSource({"windows-1252, Zoë", "windows-1250, Dvořák", "windows-1251, Маятник", "GBK, 倒立摆"})
    void neverGuessesACodePage(String codePage, String name) {
        byte[] bytes = ("name\n" + name).getBytes(Charset.forName(codePage));

        assertThatThrownBy(() -> Text.decode(bytes))
                .hasMessageContaining("Line 2")
                .hasMessageContaining("UTF-8");
        assertThat(Text.decodeLoosely(bytes)).startsWith("name\n").contains("\uFFFD");
        assertThat(Text.decode(name.getBytes(UTF_8))).isEqualTo(name);
    }

    @Test
    void aReplacementCharacterThatWasSavedIsKept() {
        assertThat(Text.decode("\uFFFD".getBytes(UTF_8))).isEqualTo("\uFFFD");
    }

    @Test
    void refusesBinaryAndOversizedFiles() {
        assertThatThrownBy(() -> Text.decode(new byte[] {1, 2, 3, 4, 5, 6})).hasMessageContaining("not text");
        assertThatThrownBy(() -> Text.decode(new byte[FileLimit.BYTES + 1])).hasMessageContaining("20 MB");
    }
}
