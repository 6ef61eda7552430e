package dev.tacit.io;

import dev.tacit.api.InputException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Steps through the elements of one part of a workbook, within limits on what a small zip file may unpack to. */
final class XmlPart implements AutoCloseable {
    private static final int MAX_MEGABYTES = 200;
    private static final int MAX_ITEM = 1 << 20;
    private static final int MAX_DEPTH = 64;

    private final String file;
    private final InputStream stream;
    private final XMLStreamReader xml;
    private long total;
    private long atLastEvent;
    private int depth;

    XmlPart(ZipFile zip, String part, String file) throws IOException, XMLStreamException {
        this.file = file;
        ZipEntry entry = zip.getEntry(part);
        if (entry == null) {
            throw new IOException("it has no " + part);
        }
        limit(entry.getSize() > MAX_MEGABYTES << 20);
        stream = new FilterInputStream(zip.getInputStream(entry)) {
            @Override
            public int read(byte[] bytes, int from, int length) throws IOException {
                int count = super.read(bytes, from, length);
                total += Math.max(count, 0);
                // The size that the archive declares may be false.
                limit(total > MAX_MEGABYTES << 20 || total - atLastEvent > MAX_ITEM);
                return count;
            }
        };
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        xml = factory.createXMLStreamReader(stream);
    }

    /** Moves to the next element that lies deeper than {@code within}. False once that level closes. */
    boolean next(int within) throws XMLStreamException {
        while (xml.hasNext()) {
            if (step() == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
            if (depth < within) {
                return false;
            }
        }
        return false;
    }

    int depth() {
        return depth;
    }

    boolean is(String element) {
        return xml.getLocalName().equals(element);
    }

    /** The attribute in any namespace, or empty text. */
    String attribute(String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    /** All the text in this element, leaving out phonetic guides and the layout between elements. */
    String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        int level = depth;
        boolean wanted = is("v") || is("f");
        boolean phonetic = false;
        while (depth >= level) {
            int event = step();
            if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
                phonetic ^= is("rPh");
                wanted = xml.isStartElement() && is("t") && !phonetic;
            } else if (wanted && event != XMLStreamConstants.COMMENT && xml.hasText()) {
                limit(text.append(xml.getText()).length() > MAX_ITEM);
            }
        }
        return text.toString();
    }

    void limit(boolean passed) {
        if (passed) {
            throw new InputException(file + " unpacks to more than a table can hold (the limits are " + MAX_MEGABYTES
                    + " MB a sheet, " + Tables.MAX_MEGABYTES + " MB of text and 1 MB a cell)."
                    + " Copy the rows that you need to a new workbook.");
        }
    }

    private int step() throws XMLStreamException {
        int event = xml.next();
        atLastEvent = total;
        depth += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
        if (depth > MAX_DEPTH) {
            throw new XMLStreamException("its XML is nested more than " + MAX_DEPTH + " deep");
        }
        return event;
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }
}
