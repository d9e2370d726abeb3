package org.ktcs.io.ismrmrd;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of the header, whose descendants are found by their names, in any namespace. */
public final class XmlNode {
    private static final int MOST_LEVELS = 100;

    private final Element element;

    private XmlNode(Element element) {
        this.element = element;
    }

    /** Parses a document. One with a DOCTYPE is refused, so no entity can be declared, let alone fetched. */
    public static XmlNode parse(byte[] xml) throws SAXException, IOException {
        DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
        factory.setNamespaceAware(true);
        factory.setAttribute("jdk.xml.maxElementDepth", MOST_LEVELS);
        try {
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            DocumentBuilder builder = factory.newDocumentBuilder();
            // Without a handler the parser prints its errors.
            builder.setErrorHandler(new DefaultHandler());
            return new XmlNode(builder.parse(new ByteArrayInputStream(xml)).getDocumentElement());
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException("the JDK's XML parser cannot be made safe", e);
        }
    }

    String name() {
        return element.getLocalName();
    }

    public List<XmlNode> children(String name) {
        List<XmlNode> found = new ArrayList<>();
        for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
            if (child instanceof Element match && name.equals(match.getLocalName())) {
                found.add(new XmlNode(match));
            }
        }
        return found;
    }

    /** The first descendant along a path of names. */
    Optional<XmlNode> find(String... path) {
        Optional<XmlNode> node = Optional.of(this);
        for (String name : path) {
            node = node.flatMap(parent -> parent.children(name).stream().findFirst());
        }
        return node;
    }

    /** A descendant's text, or empty text. */
    public String text(String... path) {
        return find(path).map(node -> node.element.getTextContent().strip()).orElse("");
    }

    /** A descendant's value, where it is a finite number. */
    OptionalDouble number(String... path) {
        try {
            double value = Double.parseDouble(text(path));
            return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
        } catch (NumberFormatException notNumber) {
            return OptionalDouble.empty();
        }
    }
}
