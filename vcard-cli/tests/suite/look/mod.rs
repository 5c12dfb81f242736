//! `list`, `show`, and the flags that select, limit and silence.

mod flags;
mod list;
mod select;
mod show;
#[cfg(unix)]
mod terminal;

use vcard_tests::vcf;

use crate::support::vcard;

fn book() -> String {
    let cards = [
        "FN:Ída Fenn\nN:Fenn;Ída;;Dr.;\nTEL;TYPE=home:(202) 555-0101\nTEL;VALUE=uri;PREF=1:tel:+1-202-555-0102;ext=7\n\
         item1.EMAIL:ida@example.com\nitem1.X-ABLabel:_$!<Studio>!$_\nORG:Quill & Co;Sales\nBDAY:19850312\n\
         ADR;TYPE=home:;;2 Sedge Walk;Fenby;;40977;\nCATEGORIES:choir,work\nPHOTO:data:image/png;base64,iVBORw0KGgo=\n\
         NOTE:One\\, two\\nthree",
        "FN:Harbour Works\nKIND:org\nORG:Harbour Works\nADR:;;1 Fenby Road;Portwick;;;",
        "FN:Bjørn Aas\nN:Aas;Bjørn;;;\nEMAIL:bjorn@example.org\nBDAY:--1210",
    ];
    cards.map(|lines| vcf("4.0", lines)).concat()
}

/// What a command that succeeds without a message prints for `input`.
fn printed(arguments: &[&str], input: impl AsRef<[u8]>) -> String {
    let run = vcard(arguments, input);
    assert_eq!((run.status, &*run.stderr), (0, ""), "{arguments:?}");
    run.stdout
}
