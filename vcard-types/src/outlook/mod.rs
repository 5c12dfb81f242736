//! Outlook and Exchange contacts.
