//! Faults and near misses of xCard and jCard. Each case is line 2 of its document.

use super::support::*;

#[test]
fn xcard_is_judged_as_written() {
    let cases = [
        ("<bday><date>1985</date></bday>", ""),
        ("<bday><time>1022</time></bday>", ""),
        ("<bday><date>1985-04-12</date></bday>", "2:13 error invalid-value"),
        ("<bday><uri>urn:x:a</uri></bday>", "2:8 error value-type-not-allowed"),
        ("<note><text>a, b; c\\d</text></note>", ""),
        ("<n><surname>Quill</surname></n>", "2:2 error component-count"),
        ("<gender><identity>a</identity></gender>", ""),
        ("<gender><sex>X</sex></gender>", "2:14 error invalid-value"),
        ("<member><uri>urn:x:a</uri></member>", "2:2 error member-without-group"),
        ("<uid><text>a</text></uid><uid><text>b</text></uid>", "2:27 error cardinality"),
        ("<NOTE><text>a</text></NOTE>", "2:2 error name-case"),
        ("<group name=\"a b\"><note><text>a</text></note></group>", "2:2 error invalid-name"),
        (
            "<note><parameters><pref><integer>0</integer></pref></parameters><text/></note>",
            "2:34 error invalid-parameter-value",
        ),
        ("<note><parameters><pref><text>1</text></pref></parameters><text/></note>", "2:26 error invalid-structure"),
        ("<shoe xmlns=\"urn:x\" size=\"39\"/><x-on><boolean>1</boolean></x-on>", ""),
        ("<deathdate><unknown>1985-04-12</unknown></deathdate>", "2:21 error invalid-value"),
    ];
    assert_all(cases.map(|(properties, expected)| (properties, found(xcard(properties)), expected)));
}

#[test]
fn jcard_is_judged_as_written() {
    let cases = [
        (r#"["bday",{},"date","--04-12"]"#, ""),
        (r#"["bday",{},"date","19850412"]"#, "2:20 error invalid-value"),
        (r#"["bday",{},"unknown","19850412"]"#, ""),
        (r#"["n",{},"text",["Quill",["Ada","Mae"],"","",""]]"#, ""),
        (r#"["n",{},"text",["Quill","Ada"]]"#, "2:16 error component-count"),
        (r#"["gender",{},"text","F"]"#, ""),
        (r#"["note",{},"text","a","b"]"#, "2:24 error invalid-structure"),
        (r#"["note",{},"text","\u0007"]"#, "2:20 error control-character"),
        (r#"["note",{"language":["en","fr"]},"text","a"]"#, "2:28 error invalid-parameter-value"),
        (r#"["email",{"pid":"1.1","group":"a"},"text","é"]"#, "2:18 error unmapped-pid-source"),
        (r#"["a.note",{},"text","a"]"#, "2:3 error invalid-name"),
        (r#"["begin",{},"text","vcard"]"#, "2:3 error invalid-structure"),
        (r#"["x-count",{},"integer",2e1]"#, ""),
        (r#"["note",{},"text","a" "b"]"#, "2:24 error malformed-document"),
    ];
    assert_all(cases.map(|(properties, expected)| (properties, found(jcard(properties)), expected)));
}

#[test]
fn documents_are_repaired_by_splicing() {
    let cases = [
        (jcard(r#"["BDAY", [], "date", "19850412"]"#), jcard(r#"["bday", {}, "date", "1985-04-12"]"#)),
        (jcard(r#"["note",{"pref":1},"text","a"]"#), jcard(r#"["note",{"pref":"1"},"text","a"]"#)),
        (
            r#"["vcard",[["fn",{},"text","A"]], []]"#.into(),
            r#"["vcard",[["version",{},"text","4.0"],["fn",{},"text","A"]]]"#.into(),
        ),
        (xcard("<bday><date>1985-04-12</date></bday>"), xcard("<bday><date>19850412</date></bday>")),
        (xcard("<bday><date>1985&#45;04-12</date></bday>"), xcard("<bday><date>19850412</date></bday>")),
        (
            xcard("<n><surname>Quill</surname></n>"),
            xcard("<n><surname>Quill</surname><given/><additional/><prefix/><suffix/></n>"),
        ),
        (xcard("<n><surname>Quill</surname><!-- ask --></n>"), xcard("<n><surname>Quill</surname><!-- ask --></n>")),
        (xcard("<gender><sex><text>F</text></sex></gender>"), xcard("<gender><sex>F</sex></gender>")),
        (xcard("<NOTE><text>a</text></NOTE>"), xcard("<note><text>a</text></note>")),
        (
            xcard("<url><uri>http://a.example/b c?d&amp;e</uri></url>"),
            xcard("<url><uri>http://a.example/b%20c?d&amp;e</uri></url>"),
        ),
        (jcard(r#"["n",{},"text",["Quill","Ada"]]"#), jcard(r#"["n",{},"text",["Quill","Ada","","",""]]"#)),
        (jcard(r#"["tel",{},"uri","+1 202 555 0100"]"#), jcard(r#"["tel",{},"text","+1 202 555 0100"]"#)),
    ];
    for (input, expected) in cases {
        assert_eq!(String::from_utf8_lossy(&fix(&input)), expected);
        assert_fix_is_sound(input.as_bytes(), &input);
    }
}
