package dev.nodetrace.internal.settings;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads the names, the attributes and the trimmed text of XML. No DTD or entity is loaded. */
final class XmlStrings {
  /** This is cut out, since the JDK prints to the standard error stream if it is not closed. */
  private static final Pattern DOCTYPE =
      Pattern.compile("(?s)<!DOCTYPE[^\\[>]*+(?:\\[.*?(?:]\\s*+>|\\z)|>|\\z)");

  private XmlStrings() {}

  /** Null if the text does not parse. */
  static @Nullable List<String> in(String text) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty(XMLInputFactory.IS_COALESCING, true);
    List<String> strings = new ArrayList<>();
    try {
      XMLStreamReader reader =
          factory.createXMLStreamReader(new StringReader(DOCTYPE.matcher(text).replaceAll("")));
      while (reader.hasNext()) {
        int event = reader.next();
        if (event == XMLStreamConstants.START_ELEMENT) {
          strings.add(reader.getLocalName());
          for (int i = 0; i < reader.getAttributeCount(); i++) {
            strings.add(reader.getAttributeLocalName(i));
            strings.add(reader.getAttributeValue(i));
          }
        } else if (event == XMLStreamConstants.CHARACTERS) {
          strings.add(reader.getText().strip());
        }
      }
      return strings;
    } catch (XMLStreamException malformed) {
      return null;
    }
  }
}
