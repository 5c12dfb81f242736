"""Print what extract-msg finds in each .msg file: one line of JSON per file, in mapi-json's terms."""

import base64
import datetime
import json
import sys

import extract_msg

# extract-msg's own accessors, so that its idea of each id is what gets tested.
ACCESSORS = {
    "PidTagMessageClass": "classType",
    "PidTagSubject": "subject",
    "PidTagDisplayName": "displayName",
    "PidLidFileUnder": "fileUnder",
    "PidTagSurname": "surname",
    "PidTagGivenName": "givenName",
    "PidTagMiddleName": "middleName",
    "PidTagDisplayNamePrefix": "displayNamePrefix",
    "PidTagGeneration": "generation",
    "PidTagNickname": "nickname",
    "PidTagCompanyName": "companyName",
    "PidTagTitle": "jobTitle",
    "PidTagChildrensNames": "childrensNames",
    "PidTagBirthday": "birthday",
    "PidLidBirthdayLocal": "birthdayLocal",
    "PidTagWeddingAnniversary": "weddingAnniversary",
    "PidLidWeddingAnniversaryLocal": "weddingAnniversaryLocal",
    "PidTagPrimaryTelephoneNumber": "primaryTelephoneNumber",
    "PidTagBusinessTelephoneNumber": "businessTelephoneNumber",
    "PidTagBusiness2TelephoneNumber": "businessTelephone2Number",
    "PidTagHomeTelephoneNumber": "homeTelephoneNumber",
    "PidTagHome2TelephoneNumber": "homeTelephone2Number",
    "PidTagMobileTelephoneNumber": "mobileTelephoneNumber",
    "PidTagPagerTelephoneNumber": "pagerTelephoneNumber",
    "PidTagOtherTelephoneNumber": "otherTelephoneNumber",
    "PidTagBusinessFaxNumber": "businessFaxNumber",
    "PidTagHomeFaxNumber": "homeFaxNumber",
    "PidLidWorkAddressStreet": "workAddressStreet",
    "PidLidWorkAddressCity": "workAddressLocality",
    "PidLidWorkAddressState": "workAddressStateOrProvince",
    "PidLidWorkAddressPostalCode": "workAddressPostalCode",
    "PidLidWorkAddressCountry": "workAddressCountry",
    "PidTagHomeAddressStreet": "homeAddressStreet",
    "PidTagHomeAddressCity": "homeAddressLocality",
    "PidTagOtherAddressStreet": "otherAddressStreet",
    "PidTagStreetAddress": "mailAddressStreet",
    "PidLidEmail1EmailAddress": "email1EmailAddress",
    "PidLidEmail1AddressType": "email1AddressType",
    "PidLidEmail1DisplayName": "email1DisplayName",
    "PidLidEmail2EmailAddress": "email2EmailAddress",
    "PidLidEmail3EmailAddress": "email3EmailAddress",
    "photo": "contactPhoto",
}


def encode(value: object) -> str:
    if isinstance(value, bytes):
        return base64.b64encode(value).decode()
    if isinstance(value, datetime.datetime):
        return value.astimezone(datetime.UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
    raise TypeError(f"unexpected value {value!r}")


def main() -> None:
    for path in sys.argv[1:]:
        with extract_msg.openMsg(path) as contact:
            found = {name: getattr(contact, at) for name, at in ACCESSORS.items()}
            found["PidNameKeywords"] = contact.getNamedProp("Keywords", extract_msg.constants.ps.PS_PUBLIC_STRINGS)
            print(json.dumps(found, default=encode))


if __name__ == "__main__":
    main()
