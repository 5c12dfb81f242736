import ezvcard.Ezvcard;
import ezvcard.VCard;
import ezvcard.property.StructuredName;
import ezvcard.util.TelUri;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;

/** Prints what ez-vcard finds in each file: a line for each fact, as file, card, kind and hexadecimal value. */
public class EzVcardFacts {
    public static void main(String[] files) throws Exception {
        for (int file = 0; file < files.length; file++) {
            List<VCard> cards = Ezvcard.parse(Files.readString(Path.of(files[file]))).all();
            for (int card = 0; card < cards.size(); card++) {
                facts(file + "\t" + card, cards.get(card));
            }
        }
    }

    static void facts(String place, VCard card) {
        card.getFormattedNames().forEach(name -> print(place, "fn", name.getValue()));
        for (StructuredName name : card.getStructuredNames()) {
            print(place, "family", name.getFamily());
            print(place, "given", name.getGiven());
        }
        card.getEmails().forEach(email -> print(place, "email", email.getValue()));
        card.getTelephoneNumbers().forEach(phone -> {
            TelUri uri = phone.getUri();
            String extension = uri == null || uri.getExtension() == null ? "" : " x" + uri.getExtension();
            print(place, "tel", uri == null ? phone.getText() : uri.getNumber() + extension);
        });
        card.getAddresses().forEach(address -> {
            print(place, "street", String.join(",", address.getStreetAddresses()));
            print(place, "locality", String.join(",", address.getLocalities()));
            print(place, "code", String.join(",", address.getPostalCodes()));
            print(place, "country", String.join(",", address.getCountries()));
        });
        card.getPhotos().forEach(photo -> print(place, "photo", photo.getData()));
    }

    static void print(String place, String kind, String text) {
        print(place, kind, text == null ? null : text.getBytes(StandardCharsets.UTF_8));
    }

    static void print(String place, String kind, byte[] value) {
        if (value != null) {
            System.out.println(place + "\t" + kind + "\t" + HexFormat.of().formatHex(value));
        }
    }
}
