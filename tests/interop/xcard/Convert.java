import ezvcard.Ezvcard;
import ezvcard.VCard;
import ezvcard.VCardVersion;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/** Converts with ez-vcard. The arguments are pairs of an input and an output, each .vcf, .xml or .json. */
public class Convert {
    public static void main(String[] paths) throws Exception {
        for (int index = 0; index < paths.length; index += 2) {
            write(read(new File(paths[index])), new File(paths[index + 1]));
        }
    }

    static List<VCard> read(File file) throws IOException {
        if (file.getName().endsWith(".xml")) {
            return Ezvcard.parseXml(file).all();
        }
        return file.getName().endsWith(".json") ? Ezvcard.parseJson(file).all() : Ezvcard.parse(file).all();
    }

    static void write(List<VCard> cards, File file) throws Exception {
        if (file.getName().endsWith(".xml")) {
            Ezvcard.writeXml(cards).prodId(false).go(file);
        } else if (file.getName().endsWith(".json")) {
            Files.writeString(file.toPath(), Ezvcard.writeJson(cards).prodId(false).go());
        } else {
            Ezvcard.write(cards).version(VCardVersion.V4_0).prodId(false).caretEncoding(true).go(file);
        }
    }
}
