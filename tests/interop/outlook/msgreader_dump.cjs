// Prints what msgreader finds in each .msg file: one line of JSON per file, in mapi-json's terms.

const fs = require("node:fs");
const MsgReader = require("@kenjiuno/msgreader").default;

// msgreader's own fields, so that its idea of each id is what gets tested.
const FIELDS = {
  PidTagMessageClass: "messageClass",
  PidTagSubject: "subject",
  PidTagDisplayName: "name",
  PidLidFileUnder: "fileUnder",
  PidTagSurname: "surname",
  PidTagGivenName: "givenName",
  PidTagMiddleName: "middleName",
  PidTagDisplayNamePrefix: "displayNamePrefix",
  PidTagGeneration: "generation",
  PidTagCompanyName: "companyName",
  PidTagTitle: "title",
  PidTagBusinessTelephoneNumber: "businessTelephoneNumber",
  PidTagHomeTelephoneNumber: "homeTelephoneNumber",
  PidTagMobileTelephoneNumber: "mobileTelephoneNumber",
  PidTagBusinessFaxNumber: "businessFaxNumber",
  PidLidWorkAddressStreet: "workAddressStreet",
  PidLidWorkAddressCity: "workAddressCity",
  PidLidWorkAddressState: "workAddressState",
  PidLidWorkAddressPostalCode: "workAddressPostalCode",
  PidLidWorkAddressCountry: "workAddressCountry",
  PidTagStreetAddress: "streetAddress",
  PidLidEmail1EmailAddress: "email1EmailAddress",
  PidLidEmail1DisplayName: "email1DisplayName",
};

// It has no fields for these, and lists them by tag or LID.
const RAW = {
  PidTagBirthday: "3a420040",
  PidLidBirthdayLocal: "000080de",
  PidTagWeddingAnniversary: "3a410040",
  PidTagHomeAddressStreet: "3a5d001f",
  PidTagHomeAddressCity: "3a59001f",
  PidLidEmail2EmailAddress: "00008093",
  PidLidEmail3EmailAddress: "000080a3",
};

function dump(path) {
  const reader = new MsgReader(fs.readFileSync(path));
  reader.parserConfig = { includeRawProps: true };
  const data = reader.getFileData();
  if (data.error) throw new Error(`${path}: ${data.error}`);
  const found = {};
  for (const [name, field] of Object.entries(FIELDS)) found[name] = data[field] ?? null;
  for (const [name, id] of Object.entries(RAW)) {
    const raw = data.rawProps.find((p) => (p.propertyLid ?? p.propertyTag) === id);
    const isTime = raw?.propertyTag.endsWith("0040");
    found[name] = isTime ? new Date(raw.value).toISOString().replace(".000", "") : (raw?.value ?? null);
  }
  const photo = data.attachments.find((attachment) =>
    attachment.rawProps.some((p) => p.propertyTag === "7fff000b" && p.value),
  );
  found.photo = photo ? Buffer.from(reader.getAttachment(photo).content).toString("base64") : null;
  return found;
}

for (const path of process.argv.slice(2)) console.log(JSON.stringify(dump(path)));
