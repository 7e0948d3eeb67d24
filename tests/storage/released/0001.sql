-- A fictional clinic, as the first release stored it.
BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0001');
CREATE TABLE alerts (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	patient_id INTEGER, 
	contact_id INTEGER, 
	screening_id INTEGER, 
	reply_id INTEGER, 
	kind VARCHAR(32) NOT NULL, 
	rank INTEGER NOT NULL, 
	reasons JSON NOT NULL, 
	beyond_noise BOOLEAN, 
	created_at DATETIME NOT NULL, 
	status VARCHAR(32) NOT NULL, 
	escalate_at DATETIME, 
	escalated_at DATETIME, 
	acknowledged_at DATETIME, 
	acknowledged_by TEXT, 
	assignee_id INTEGER, 
	resolved_at DATETIME, 
	resolved_by TEXT, 
	outcome VARCHAR(32), 
	note TEXT, 
	CONSTRAINT fk_alerts_assignee_id FOREIGN KEY(assignee_id) REFERENCES staff (id), 
	CONSTRAINT fk_alerts_contact_id FOREIGN KEY(contact_id) REFERENCES contacts (id) ON DELETE CASCADE, 
	CONSTRAINT fk_alerts_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE, 
	CONSTRAINT fk_alerts_reply_id FOREIGN KEY(reply_id) REFERENCES replies (id) ON DELETE SET NULL, 
	CONSTRAINT fk_alerts_screening_id FOREIGN KEY(screening_id) REFERENCES screenings (id) ON DELETE CASCADE, 
	CONSTRAINT uq_alerts_screening_id UNIQUE (screening_id)
);
INSERT INTO "alerts" VALUES(1,1,NULL,1,NULL,'positive',10,'[{"kind": "positive", "scale": "total", "score": 13.0, "earlier": null, "against": null, "threshold": 5.0, "beyond_noise": null}]',NULL,'2027-01-04 15:00:30.000000','resolved',NULL,NULL,'2027-01-04 15:00:32.000000','a coordinator',NULL,'2027-01-04 15:00:34.000000','a coordinator','confirmed','Seen.');
CREATE TABLE audit_entries (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	at DATETIME NOT NULL, 
	actor TEXT NOT NULL, 
	action TEXT NOT NULL, 
	patient_id INTEGER, 
	detail TEXT NOT NULL
);
INSERT INTO "audit_entries" VALUES(1,'2027-01-04 15:00:00.000000','a coordinator','added an account',NULL,'admin@clinic.example as admin');
INSERT INTO "audit_entries" VALUES(2,'2027-01-04 15:00:00.000000','a coordinator','changed thresholds',NULL,'lel {''total'': {''worsening'': 6}}');
INSERT INTO "audit_entries" VALUES(3,'2027-01-04 15:00:00.000000','a coordinator','enrolled a patient',1,'lel 90d');
INSERT INTO "audit_entries" VALUES(4,'2027-01-04 15:00:32.000000','a coordinator','acknowledged an alert',1,'alert 1');
INSERT INTO "audit_entries" VALUES(5,'2027-01-04 15:00:32.000000','a coordinator','booked a follow-up',1,'follow-up 1');
INSERT INTO "audit_entries" VALUES(6,'2027-01-04 15:00:34.000000','a coordinator','resolved an alert',1,'alert 1: confirmed');
INSERT INTO "audit_entries" VALUES(7,'2027-01-04 15:00:34.000000','a coordinator','added a note',1,'');
INSERT INTO "audit_entries" VALUES(8,'2027-01-04 15:00:34.000000','a coordinator','recorded measurements',1,'');
CREATE TABLE consents (
	id INTEGER NOT NULL, 
	patient_id INTEGER NOT NULL, 
	given BOOLEAN NOT NULL, 
	at DATETIME NOT NULL, 
	method TEXT NOT NULL, 
	words TEXT, 
	recorded_by TEXT, 
	CONSTRAINT pk_consents PRIMARY KEY (id), 
	CONSTRAINT fk_consents_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE
);
INSERT INTO "consents" VALUES(1,1,1,'2027-01-04 15:00:02.000000','reply','Riverside Clinic: Hello Fictional. May we text you a few health questions about every 3 months, with reminders and appointment times? Texts are not private. Msg & data rates may apply. Reply 1 to agree or 2 to say no. Reply HELP for help, STOP to opt out.',NULL);
CREATE TABLE contacts (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	channel TEXT NOT NULL, 
	address TEXT NOT NULL, 
	opted_out_by VARCHAR(32), 
	chose_at DATETIME, 
	halt VARCHAR(32), 
	idle_replies INTEGER NOT NULL, 
	idle_since DATETIME, 
	CONSTRAINT uq_contacts_channel_address UNIQUE (channel, address)
);
INSERT INTO "contacts" VALUES(1,'sms','+12025550101',NULL,NULL,NULL,0,'2027-01-04 15:00:32.000000');
CREATE TABLE conversations (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	contact_id INTEGER NOT NULL, 
	patient_id INTEGER NOT NULL, 
	screening_id INTEGER, 
	stage TEXT NOT NULL, 
	position INTEGER NOT NULL, 
	turn INTEGER NOT NULL, 
	misses INTEGER NOT NULL, 
	nudges INTEGER NOT NULL, 
	resting BOOLEAN NOT NULL, 
	active_at DATETIME NOT NULL, 
	wake_at DATETIME NOT NULL, 
	CONSTRAINT fk_conversations_contact_id FOREIGN KEY(contact_id) REFERENCES contacts (id), 
	CONSTRAINT fk_conversations_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE, 
	CONSTRAINT fk_conversations_screening_id FOREIGN KEY(screening_id) REFERENCES screenings (id) ON DELETE CASCADE, 
	CONSTRAINT uq_conversations_contact_id UNIQUE (contact_id)
);
INSERT INTO "conversations" VALUES(3,1,1,2,'question',2,3,0,0,0,'2027-07-23 15:00:38.000000','2027-07-24 15:00:38.000000');
CREATE TABLE enrolments (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	patient_id INTEGER NOT NULL, 
	instrument TEXT NOT NULL, 
	"plan" TEXT NOT NULL, 
	starts_on DATE NOT NULL, 
	ends_on DATE, 
	paused BOOLEAN NOT NULL, 
	due_on DATE, 
	requested BOOLEAN NOT NULL, 
	missed_in_a_row INTEGER NOT NULL, 
	wake_at DATETIME, 
	CONSTRAINT fk_enrolments_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE, 
	CONSTRAINT uq_enrolments_patient_id_instrument UNIQUE (patient_id, instrument)
);
INSERT INTO "enrolments" VALUES(1,1,'lel','90d','2027-01-04',NULL,0,'2027-10-01',0,0,'2027-10-01 13:00:00.000000');
CREATE TABLE follow_ups (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	patient_id INTEGER NOT NULL, 
	alert_id INTEGER, 
	kind VARCHAR(32) NOT NULL, 
	starts_at DATETIME NOT NULL, 
	minutes INTEGER NOT NULL, 
	place TEXT NOT NULL, 
	staff_name TEXT NOT NULL, 
	staff_email TEXT, 
	status VARCHAR(32) NOT NULL, 
	reply VARCHAR(32), 
	uid TEXT NOT NULL, 
	sequence INTEGER NOT NULL, 
	remind_at DATETIME, 
	booked_at DATETIME NOT NULL, 
	booked_by TEXT NOT NULL, 
	CONSTRAINT fk_follow_ups_alert_id FOREIGN KEY(alert_id) REFERENCES alerts (id) ON DELETE SET NULL, 
	CONSTRAINT fk_follow_ups_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE
);
INSERT INTO "follow_ups" VALUES(1,1,1,'visit','2027-01-08 15:00:00.000000',30,'Room 2','the nurse',NULL,'booked','confirmed','6eec89e1-632f-401c-9039-20c241ddaa8a@limbcheck',0,NULL,'2027-01-04 15:00:32.000000','a coordinator');
CREATE TABLE invitations (
	digest TEXT NOT NULL, 
	staff_id INTEGER, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_invitations PRIMARY KEY (digest), 
	CONSTRAINT fk_invitations_staff_id FOREIGN KEY(staff_id) REFERENCES staff (id) ON DELETE CASCADE
);
CREATE TABLE marks (
	"key" TEXT NOT NULL, 
	at DATETIME NOT NULL, 
	CONSTRAINT pk_marks PRIMARY KEY ("key")
);
INSERT INTO "marks" VALUES('staff','2000-01-01 00:00:00.000000');
INSERT INTO "marks" VALUES('pace:sms','2027-07-23 15:00:34.000002');
INSERT INTO "marks" VALUES('tick','2027-07-23 15:00:34.000000');
INSERT INTO "marks" VALUES('inbox','2027-07-23 15:00:34.000000');
INSERT INTO "marks" VALUES('digest','2027-07-23 15:00:34.000000');
CREATE TABLE measurements (
	id INTEGER NOT NULL, 
	patient_id INTEGER NOT NULL, 
	follow_up_id INTEGER, 
	limb TEXT NOT NULL, 
	affected_side TEXT NOT NULL, 
	spacing_cm DOUBLE NOT NULL, 
	left_cm JSON NOT NULL, 
	right_cm JSON NOT NULL, 
	taken_at DATETIME NOT NULL, 
	taken_by TEXT NOT NULL, 
	CONSTRAINT pk_measurements PRIMARY KEY (id), 
	CONSTRAINT fk_measurements_follow_up_id FOREIGN KEY(follow_up_id) REFERENCES follow_ups (id) ON DELETE SET NULL, 
	CONSTRAINT fk_measurements_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE
);
INSERT INTO "measurements" VALUES(1,1,NULL,'leg','left',10.0,'[25, 30]','[24, 28]','2027-01-04 15:00:34.000000','a coordinator');
CREATE TABLE messages (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	channel TEXT NOT NULL, 
	contact_id INTEGER, 
	email_to TEXT, 
	patient_id INTEGER, 
	conversation_id INTEGER, 
	turn INTEGER, 
	alert_id INTEGER, 
	follow_up_id INTEGER, 
	purpose VARCHAR(32) NOT NULL, 
	priority INTEGER NOT NULL, 
	author TEXT, 
	body TEXT, 
	extras JSON, 
	segments INTEGER NOT NULL, 
	state VARCHAR(32) NOT NULL, 
	created_at DATETIME NOT NULL, 
	due_at DATETIME, 
	expires_at DATETIME, 
	attempts INTEGER NOT NULL, 
	handed_at DATETIME, 
	provider_id TEXT, 
	error TEXT, 
	CONSTRAINT fk_messages_alert_id FOREIGN KEY(alert_id) REFERENCES alerts (id) ON DELETE CASCADE, 
	CONSTRAINT fk_messages_contact_id FOREIGN KEY(contact_id) REFERENCES contacts (id) ON DELETE CASCADE, 
	CONSTRAINT fk_messages_follow_up_id FOREIGN KEY(follow_up_id) REFERENCES follow_ups (id) ON DELETE CASCADE, 
	CONSTRAINT fk_messages_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE
);
INSERT INTO "messages" VALUES(1,'sms',1,NULL,1,1,1,NULL,NULL,'consent',2,NULL,'Riverside Clinic: Hello Fictional. May we text you a few health questions about every 3 months, with reminders and appointment times? Texts are not private. Msg & data rates may apply. Reply 1 to agree or 2 to say no. Reply HELP for help, STOP to opt out.',NULL,2,'sent','2027-01-04 15:00:00.000000',NULL,NULL,1,'2027-01-04 15:00:00.000000','sandbox-d003748f89d94d0aa51ad1f1004d76a1',NULL);
INSERT INTO "messages" VALUES(2,'sms',1,NULL,1,2,1,NULL,NULL,'reply',0,NULL,'Thank you.

Riverside Clinic: Hello Fictional, it is time for your check-in: 13 short questions, about 5 minutes. To start, reply with the year you were born. Or reply LATER, or STOP to opt out.',NULL,2,'sent','2027-01-04 15:00:02.000000',NULL,'2027-01-05 15:00:02.000000',1,'2027-01-04 15:00:02.000000','sandbox-f93e3e60b86546efa3dbf8382f24911b',NULL);
INSERT INTO "messages" VALUES(3,'sms',1,NULL,1,2,2,NULL,NULL,'reply',0,NULL,'Think about how you have been on average over the past 4 weeks. If both sides of your body are affected, answer for the worse side. Reply with a number. You can also reply BACK, SKIP or LATER.

1/13 In the past 4 weeks, has the skin on your leg felt tight?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,3,'sent','2027-01-04 15:00:04.000000',NULL,'2027-01-05 15:00:04.000000',1,'2027-01-04 15:00:04.000000','sandbox-62f85fba34264fc8b6a5111b7b4f989e',NULL);
INSERT INTO "messages" VALUES(4,'sms',1,NULL,1,2,3,NULL,NULL,'reply',0,NULL,'Skipped.

2/13 Has the skin just above your ankle felt tight?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-01-04 15:00:06.000000',NULL,'2027-01-05 15:00:06.000000',1,'2027-01-04 15:00:06.000000','sandbox-d2f7e2f6b3f240ebae926818c63fe7f8',NULL);
INSERT INTO "messages" VALUES(5,'sms',1,NULL,1,2,4,NULL,NULL,'reply',0,NULL,'3/13 Has your leg felt heavy?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-01-04 15:00:08.000000',NULL,'2027-01-05 15:00:08.000000',1,'2027-01-04 15:00:08.000000','sandbox-decd54e62f374548bf8f59319a218ffa',NULL);
INSERT INTO "messages" VALUES(6,'sms',1,NULL,1,2,5,NULL,NULL,'reply',0,NULL,'4/13 Has your leg been sore or uncomfortable?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-01-04 15:00:10.000000',NULL,'2027-01-05 15:00:10.000000',1,'2027-01-04 15:00:10.000000','sandbox-c246823436eb45b5805d3997b3e089de',NULL);
INSERT INTO "messages" VALUES(7,'sms',1,NULL,1,2,6,NULL,NULL,'reply',0,NULL,'5/13 Has your leg been clearly smaller first thing in the morning than later in the day?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-01-04 15:00:12.000000',NULL,'2027-01-05 15:00:12.000000',1,'2027-01-04 15:00:12.000000','sandbox-ec03a897a93a4815ab8cc0122116f4c2',NULL);
INSERT INTO "messages" VALUES(8,'sms',1,NULL,1,2,7,NULL,NULL,'reply',0,NULL,'6/13 In the past 4 weeks, has your foot been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-01-04 15:00:14.000000',NULL,'2027-01-05 15:00:14.000000',1,'2027-01-04 15:00:14.000000','sandbox-4745b39077b14491913d56dee8723127',NULL);
INSERT INTO "messages" VALUES(9,'sms',1,NULL,1,2,8,NULL,NULL,'reply',0,NULL,'7/13 Has your ankle been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-01-04 15:00:16.000000',NULL,'2027-01-05 15:00:16.000000',1,'2027-01-04 15:00:16.000000','sandbox-9bf160cc430d4a6b81d89d4e5b97d345',NULL);
INSERT INTO "messages" VALUES(10,'sms',1,NULL,1,2,9,NULL,NULL,'reply',0,NULL,'8/13 Has your lower leg or knee been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-01-04 15:00:18.000000',NULL,'2027-01-05 15:00:18.000000',1,'2027-01-04 15:00:18.000000','sandbox-3604a2159cda42aaa7fed15ee173eea1',NULL);
INSERT INTO "messages" VALUES(11,'sms',1,NULL,1,2,10,NULL,NULL,'reply',0,NULL,'9/13 Has your thigh (upper leg) been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-01-04 15:00:20.000000',NULL,'2027-01-05 15:00:20.000000',1,'2027-01-04 15:00:20.000000','sandbox-8fb30762a84143c997f4ea26fcf9251e',NULL);
INSERT INTO "messages" VALUES(12,'sms',1,NULL,1,2,11,NULL,NULL,'reply',0,NULL,'10/13 In the past 4 weeks, have your buttocks been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-01-04 15:00:22.000000',NULL,'2027-01-05 15:00:22.000000',1,'2027-01-04 15:00:22.000000','sandbox-0d7c55d9f6f04d3d8efaa11e37160345',NULL);
INSERT INTO "messages" VALUES(13,'sms',1,NULL,1,2,12,NULL,NULL,'reply',0,NULL,'11/13 Has your hip (your side, below the waist) been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-01-04 15:00:24.000000',NULL,'2027-01-05 15:00:24.000000',1,'2027-01-04 15:00:24.000000','sandbox-91c87c44eb9343748d970d83a1a38234',NULL);
INSERT INTO "messages" VALUES(14,'sms',1,NULL,1,2,13,NULL,NULL,'reply',0,NULL,'12/13 Has your belly been swollen below the belly button?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-01-04 15:00:26.000000',NULL,'2027-01-05 15:00:26.000000',1,'2027-01-04 15:00:26.000000','sandbox-cbb593f6a8cb44e3937af2ce3dbd78d3',NULL);
INSERT INTO "messages" VALUES(15,'sms',1,NULL,1,2,14,NULL,NULL,'reply',0,NULL,'13/13 Has your genital area (private parts) been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-01-04 15:00:28.000000',NULL,'2027-01-05 15:00:28.000000',1,'2027-01-04 15:00:28.000000','sandbox-7745d3d56b6f41dc9a9e16e98ab2db22',NULL);
INSERT INTO "messages" VALUES(16,'email',NULL,'nurse@clinic.example',1,NULL,NULL,1,NULL,'alert',0,NULL,NULL,NULL,0,'sent','2027-01-04 15:00:30.000000',NULL,NULL,1,'2027-01-04 15:00:30.000000','sandbox-b181b5bf5e754cce8789692cc5670e43',NULL);
INSERT INTO "messages" VALUES(17,'sms',1,NULL,1,NULL,NULL,NULL,NULL,'reply',0,NULL,'Thank you, that is all. Your care team will contact you if your answers need a closer look. We will text when your next check-in is due. Texts are not watched live: if you are worried, call 202-555-0100, or 911 in an emergency. To fix your last answer, reply BACK.',NULL,2,'sent','2027-01-04 15:00:30.000000',NULL,'2027-01-05 15:00:30.000000',1,'2027-01-04 15:00:30.000000','sandbox-b1487593044543a481bf4de3bcf31a45',NULL);
INSERT INTO "messages" VALUES(18,'sms',1,NULL,1,NULL,NULL,NULL,NULL,'reply',0,NULL,'We have passed your message to the clinic. Texts are not watched live: if it cannot wait, call 202-555-0100.',NULL,1,'sent','2027-01-04 15:00:32.000000',NULL,'2027-01-05 15:00:32.000000',1,'2027-01-04 15:00:32.000000','sandbox-b372423646fa4fca91b42881bb20c603',NULL);
INSERT INTO "messages" VALUES(19,'sms',1,NULL,1,NULL,NULL,NULL,1,'follow_up',1,NULL,'Riverside Clinic: Hello Fictional, you have a visit with the nurse on Friday, January 8, 2027 at 10:00 AM. Place: Room 2. Reply CONFIRM if you can make it, or MOVE for another time.',NULL,2,'sent','2027-01-04 15:00:32.000000',NULL,'2027-01-08 15:00:00.000000',1,'2027-01-04 15:00:32.000000','sandbox-56fc532c81c44119944ea884fe00bc99',NULL);
INSERT INTO "messages" VALUES(20,'sms',1,NULL,1,NULL,NULL,NULL,NULL,'reply',0,NULL,'Thank you. Your appointment on Friday, January 8, 2027 at 10:00 AM is confirmed.',NULL,1,'sent','2027-01-04 15:00:34.000000',NULL,'2027-01-05 15:00:34.000000',1,'2027-01-04 15:00:34.000000','sandbox-a271687d4ad348c9ac679a03f3a7b698',NULL);
INSERT INTO "messages" VALUES(21,'sms',1,NULL,1,3,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Fictional, it is time for your check-in: 13 short questions, about 5 minutes. To start, reply with the year you were born. Or reply LATER, or STOP to opt out.',NULL,2,'sent','2027-07-23 15:00:34.000000',NULL,NULL,1,'2027-07-23 15:00:34.000000','sandbox-7caeb6e29cd44b7c91427cd3bbb7adf9',NULL);
INSERT INTO "messages" VALUES(22,'email',NULL,'nurse@clinic.example',NULL,NULL,NULL,NULL,NULL,'inbox',1,NULL,NULL,NULL,0,'sent','2027-07-23 15:00:34.000000',NULL,NULL,1,'2027-07-23 15:00:34.000000','sandbox-5e22ceec619849078345a54f4dfb36fa',NULL);
INSERT INTO "messages" VALUES(23,'sms',1,NULL,1,3,2,NULL,NULL,'reply',0,NULL,'Think about how you have been on average over the past 4 weeks. If both sides of your body are affected, answer for the worse side. Reply with a number. You can also reply BACK, SKIP or LATER.

1/13 In the past 4 weeks, has the skin on your leg felt tight?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,3,'sent','2027-07-23 15:00:36.000000',NULL,'2027-07-24 15:00:36.000000',1,'2027-07-23 15:00:36.000000','sandbox-4ce6f84041484e5eaae558aabe7f58fd',NULL);
INSERT INTO "messages" VALUES(24,'sms',1,NULL,1,3,3,NULL,NULL,'reply',0,NULL,'2/13 Has the skin just above your ankle felt tight?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-07-23 15:00:38.000000',NULL,'2027-07-24 15:00:38.000000',1,'2027-07-23 15:00:38.000000','sandbox-e32eae7b41be42578d0440e7ced55d15',NULL);
CREATE TABLE missed_cycles (
	id INTEGER NOT NULL, 
	patient_id INTEGER NOT NULL, 
	instrument TEXT NOT NULL, 
	due_on DATE NOT NULL, 
	reason TEXT NOT NULL, 
	CONSTRAINT pk_missed_cycles PRIMARY KEY (id), 
	CONSTRAINT fk_missed_cycles_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE
);
INSERT INTO "missed_cycles" VALUES(1,1,'lel','2027-04-04','not_sent');
CREATE TABLE notes (
	id INTEGER NOT NULL, 
	patient_id INTEGER NOT NULL, 
	text TEXT NOT NULL, 
	at DATETIME NOT NULL, 
	author TEXT NOT NULL, 
	CONSTRAINT pk_notes PRIMARY KEY (id), 
	CONSTRAINT fk_notes_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE
);
INSERT INTO "notes" VALUES(1,1,'A fictional note.','2027-01-04 15:00:34.000000','a coordinator');
CREATE TABLE notices (
	"key" TEXT NOT NULL, 
	text TEXT NOT NULL, 
	raised_at DATETIME NOT NULL, 
	until DATETIME NOT NULL, 
	CONSTRAINT pk_notices PRIMARY KEY ("key")
);
CREATE TABLE own_instruments (
	"key" TEXT NOT NULL, 
	source TEXT NOT NULL, 
	added_at DATETIME NOT NULL, 
	CONSTRAINT pk_own_instruments PRIMARY KEY ("key")
);
CREATE TABLE patients (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	record_id TEXT NOT NULL, 
	name TEXT NOT NULL, 
	name_key TEXT NOT NULL, 
	birth_date DATE, 
	timezone TEXT NOT NULL, 
	language TEXT NOT NULL, 
	channel TEXT NOT NULL, 
	contact_id INTEGER, 
	link_digest TEXT, 
	link_expires_at DATETIME, 
	status VARCHAR(32) NOT NULL, 
	consent VARCHAR(32) NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT fk_patients_contact_id FOREIGN KEY(contact_id) REFERENCES contacts (id), 
	CONSTRAINT uq_patients_link_digest UNIQUE (link_digest), 
	CONSTRAINT uq_patients_record_id UNIQUE (record_id)
);
INSERT INTO "patients" VALUES(1,'0001','Fictional Patient','fictional patient','1951-03-09','America/New_York','en','sms',1,NULL,NULL,'active','given','2027-01-04 15:00:00.000000');
CREATE TABLE preferences (
	"key" TEXT NOT NULL, 
	value JSON NOT NULL, 
	CONSTRAINT pk_preferences PRIMARY KEY ("key")
);
INSERT INTO "preferences" VALUES('thresholds:lel','{"total": {"worsening": 6}}');
CREATE TABLE receipts (
	channel TEXT NOT NULL, 
	provider_id TEXT NOT NULL, 
	at DATETIME NOT NULL, 
	CONSTRAINT pk_receipts PRIMARY KEY (channel, provider_id)
)
 WITHOUT ROWID

;
INSERT INTO "receipts" VALUES('sms','10ebac53b7494539add7a8f02da19dcb','2027-01-04 15:00:02.000000');
INSERT INTO "receipts" VALUES('sms','1b9545e59f0a44a5a24e9b9e6fa128bf','2027-01-04 15:00:14.000000');
INSERT INTO "receipts" VALUES('sms','236f65f861f74a2b86b21ddf9d54a729','2027-01-04 15:00:18.000000');
INSERT INTO "receipts" VALUES('sms','471805c159694b7385b5202a11d625c7','2027-07-23 15:00:38.000000');
INSERT INTO "receipts" VALUES('sms','47ec8029482c4385853479979d6979aa','2027-07-23 15:00:36.000000');
INSERT INTO "receipts" VALUES('sms','5a17e3c9476b479991927de549830b23','2027-01-04 15:00:12.000000');
INSERT INTO "receipts" VALUES('sms','7a47b0020ddd41c89d5c95934c740dd7','2027-01-04 15:00:34.000000');
INSERT INTO "receipts" VALUES('sms','87a491ccad8b4570a75225bfb45770b6','2027-01-04 15:00:32.000000');
INSERT INTO "receipts" VALUES('sms','8a5fbaeb14c84470be9d655e7f2e7917','2027-01-04 15:00:22.000000');
INSERT INTO "receipts" VALUES('sms','9866947021f043eb8dcf6e5022cb9370','2027-01-04 15:00:10.000000');
INSERT INTO "receipts" VALUES('sms','afba12f7f8be4721bac5b4b07e454488','2027-01-04 15:00:04.000000');
INSERT INTO "receipts" VALUES('sms','be0c573e4f4e4e1e84b81d7132857e26','2027-01-04 15:00:08.000000');
INSERT INTO "receipts" VALUES('sms','c1e1db981ed44054b8065f3ce93c4e70','2027-01-04 15:00:26.000000');
INSERT INTO "receipts" VALUES('sms','c52c13578fb94e9ab0cc05cd696e8bf1','2027-01-04 15:00:30.000000');
INSERT INTO "receipts" VALUES('sms','d4b6083f0d2344e686cfb178e856f8a4','2027-01-04 15:00:06.000000');
INSERT INTO "receipts" VALUES('sms','d84b2b236dd54a9aa18c5ca30850fe4c','2027-01-04 15:00:24.000000');
INSERT INTO "receipts" VALUES('sms','e29c598830fb48dea0795a7ffe029887','2027-01-04 15:00:28.000000');
INSERT INTO "receipts" VALUES('sms','e377cd5315f94c32bdc367499a9154da','2027-01-04 15:00:16.000000');
INSERT INTO "receipts" VALUES('sms','fd4a0bbe1e9c40dfbe5e6069084a15e4','2027-01-04 15:00:20.000000');
CREATE TABLE replies (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	contact_id INTEGER NOT NULL, 
	patient_id INTEGER, 
	body TEXT, 
	read_as TEXT NOT NULL, 
	received_at DATETIME NOT NULL, 
	inbox VARCHAR(32), 
	announced BOOLEAN NOT NULL, 
	handled_at DATETIME, 
	handled_by TEXT, 
	CONSTRAINT fk_replies_contact_id FOREIGN KEY(contact_id) REFERENCES contacts (id) ON DELETE CASCADE, 
	CONSTRAINT fk_replies_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE
);
INSERT INTO "replies" VALUES(1,1,1,'1','answer','2027-01-04 15:00:02.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(2,1,1,'1951','unclear','2027-01-04 15:00:04.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(3,1,1,'skip','skip','2027-01-04 15:00:06.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(4,1,1,'1','answer','2027-01-04 15:00:08.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(5,1,1,'1','answer','2027-01-04 15:00:10.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(6,1,1,'1','answer','2027-01-04 15:00:12.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(7,1,1,'1','answer','2027-01-04 15:00:14.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(8,1,1,'1','answer','2027-01-04 15:00:16.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(9,1,1,'1','answer','2027-01-04 15:00:18.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(10,1,1,'1','answer','2027-01-04 15:00:20.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(11,1,1,'1','answer','2027-01-04 15:00:22.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(12,1,1,'1','answer','2027-01-04 15:00:24.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(13,1,1,'1','answer','2027-01-04 15:00:26.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(14,1,1,'1','answer','2027-01-04 15:00:28.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(15,1,1,'1','answer','2027-01-04 15:00:30.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(16,1,1,'my sleeve has worn out','remark','2027-01-04 15:00:32.000000','remark',1,NULL,NULL);
INSERT INTO "replies" VALUES(17,1,1,'confirm','confirm','2027-01-04 15:00:34.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(18,1,1,'1951','unclear','2027-07-23 15:00:36.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(19,1,1,'2','answer','2027-07-23 15:00:38.000000',NULL,0,NULL,NULL);
CREATE TABLE screenings (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	patient_id INTEGER NOT NULL, 
	instrument TEXT NOT NULL, 
	wording_id INTEGER, 
	mode TEXT NOT NULL, 
	status VARCHAR(32) NOT NULL, 
	due_on DATE, 
	opened_at DATETIME NOT NULL, 
	closed_at DATETIME, 
	answers JSON NOT NULL, 
	stopped_at_item INTEGER, 
	scores JSON, 
	positive BOOLEAN, 
	borderline BOOLEAN NOT NULL, 
	partial BOOLEAN NOT NULL, 
	amended_at DATETIME, 
	entered_by TEXT, 
	CONSTRAINT fk_screenings_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE, 
	CONSTRAINT fk_screenings_wording_id FOREIGN KEY(wording_id) REFERENCES wordings (id)
);
INSERT INTO "screenings" VALUES(1,1,'lel',1,'sms','completed','2027-01-04','2027-01-04 15:00:02.000000','2027-01-04 15:00:30.000000','{"1": null, "2": 1, "3": 1, "4": 1, "5": 1, "6": 1, "7": 1, "8": 1, "9": 1, "10": 1, "11": 1, "12": 1, "13": 1}',NULL,'{"total": 13.0}',1,0,0,NULL,NULL);
INSERT INTO "screenings" VALUES(2,1,'lel',1,'sms','in_progress','2027-07-03','2027-07-23 15:00:34.000000',NULL,'{"1": 2}',NULL,NULL,NULL,0,0,NULL,NULL);
CREATE TABLE staff (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	email TEXT NOT NULL, 
	name TEXT NOT NULL, 
	role VARCHAR(32) NOT NULL, 
	password_hash TEXT, 
	disabled BOOLEAN NOT NULL, 
	created_at DATETIME NOT NULL, 
	signed_in_at DATETIME, 
	totp_secret TEXT, 
	totp_step INTEGER, 
	CONSTRAINT uq_staff_email UNIQUE (email)
);
INSERT INTO "staff" VALUES(1,'admin@clinic.example','Fictional Admin','admin',NULL,0,'2027-01-04 15:00:00.000000',NULL,NULL,NULL);
CREATE TABLE staff_sessions (
	digest TEXT NOT NULL, 
	staff_id INTEGER NOT NULL, 
	awaits_code BOOLEAN NOT NULL, 
	seen_at DATETIME NOT NULL, 
	ends_at DATETIME, 
	search TEXT, 
	offered_secret TEXT, 
	CONSTRAINT pk_staff_sessions PRIMARY KEY (digest), 
	CONSTRAINT fk_staff_sessions_staff_id FOREIGN KEY(staff_id) REFERENCES staff (id) ON DELETE CASCADE
);
CREATE TABLE throttles (
	"key" TEXT NOT NULL, 
	tries INTEGER NOT NULL, 
	until DATETIME NOT NULL, 
	CONSTRAINT pk_throttles PRIMARY KEY ("key")
);
CREATE TABLE wordings (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	instrument TEXT NOT NULL, 
	language TEXT NOT NULL, 
	version INTEGER NOT NULL, 
	loaded BOOLEAN NOT NULL, 
	data JSON NOT NULL, 
	stored_at DATETIME NOT NULL, 
	stored_by TEXT, 
	CONSTRAINT uq_wordings_instrument_language_version UNIQUE (instrument, language, version)
);
INSERT INTO "wordings" VALUES(1,'lel','en',1,0,'{"format": 1, "language": "en", "official": false, "instructions": "Think about how you have been on average over the past 4 weeks. If both sides of your body are affected, answer for the worse side.", "notice": "", "first_code": null, "questions": [{"text": "In the past 4 weeks, has the skin on your leg felt tight?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "Has the skin just above your ankle felt tight?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "Has your leg felt heavy?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "Has your leg been sore or uncomfortable?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "Has your leg been clearly smaller first thing in the morning than later in the day?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "In the past 4 weeks, has your foot been swollen?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "Has your ankle been swollen?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "Has your lower leg or knee been swollen?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "Has your thigh (upper leg) been swollen?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "In the past 4 weeks, have your buttocks been swollen?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "Has your hip (your side, below the waist) been swollen?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "Has your belly been swollen below the belly button?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "Has your genital area (private parts) been swollen?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}], "table": null}','2027-01-04 15:00:02.000000',NULL);
CREATE INDEX ix_audit_entries_actor_id ON audit_entries (actor, id);
CREATE INDEX ix_audit_entries_patient_id ON audit_entries (patient_id);
CREATE INDEX ix_throttles_until ON throttles (until);
CREATE INDEX ix_patients_contact_id ON patients (contact_id);
CREATE INDEX ix_patients_link_expires_at ON patients (link_expires_at);
CREATE INDEX ix_patients_list ON patients (name_key, id, status, consent, contact_id, record_id);
CREATE INDEX ix_staff_sessions_staff_id ON staff_sessions (staff_id);
CREATE INDEX ix_consents_patient_id ON consents (patient_id);
CREATE INDEX ix_enrolments_patient_id ON enrolments (patient_id);
CREATE INDEX ix_enrolments_wake_at ON enrolments (wake_at);
CREATE INDEX ix_missed_cycles_patient_id ON missed_cycles (patient_id);
CREATE INDEX ix_notes_patient_id ON notes (patient_id);
CREATE INDEX ix_replies_contact_id ON replies (contact_id);
CREATE INDEX ix_replies_inbox ON replies (id) WHERE inbox IS NOT NULL;
CREATE INDEX ix_replies_patient_id ON replies (patient_id);
CREATE INDEX ix_replies_unread ON replies (received_at) WHERE inbox IS NOT NULL AND handled_at IS NULL;
CREATE INDEX ix_screenings_instrument_patient_id ON screenings (instrument, patient_id);
CREATE INDEX ix_screenings_opened_at_instrument_status_positive_stopped_at_item ON screenings (opened_at, instrument, status, positive, stopped_at_item);
CREATE INDEX ix_screenings_patient_id ON screenings (patient_id);
CREATE INDEX ix_alerts_assigned ON alerts (assignee_id, rank, created_at, id) WHERE resolved_at IS NULL;
CREATE INDEX ix_alerts_by_status ON alerts (status, rank, created_at, id) WHERE resolved_at IS NULL;
CREATE INDEX ix_alerts_contact_id ON alerts (contact_id);
CREATE INDEX ix_alerts_created_at_kind_outcome_acknowledged_at ON alerts (created_at, kind, outcome, acknowledged_at);
CREATE INDEX ix_alerts_escalate ON alerts (escalate_at) WHERE escalate_at IS NOT NULL;
CREATE INDEX ix_alerts_patient_id ON alerts (patient_id);
CREATE INDEX ix_alerts_reply_id ON alerts (reply_id);
CREATE INDEX ix_alerts_worklist ON alerts (rank, created_at, id) WHERE resolved_at IS NULL;
CREATE INDEX ix_conversations_patient_id ON conversations (patient_id);
CREATE INDEX ix_conversations_screening_id ON conversations (screening_id);
CREATE INDEX ix_conversations_wake_at ON conversations (wake_at);
CREATE INDEX ix_follow_ups_alert_id ON follow_ups (alert_id);
CREATE INDEX ix_follow_ups_patient_id ON follow_ups (patient_id);
CREATE INDEX ix_follow_ups_remind ON follow_ups (remind_at) WHERE remind_at IS NOT NULL;
CREATE INDEX ix_follow_ups_starts_at ON follow_ups (starts_at);
CREATE INDEX ix_follow_ups_status_starts_at ON follow_ups (status, starts_at);
CREATE INDEX ix_measurements_follow_up_id ON measurements (follow_up_id);
CREATE INDEX ix_measurements_patient_id ON measurements (patient_id);
CREATE INDEX ix_messages_alert ON messages (alert_id) WHERE alert_id IS NOT NULL;
CREATE INDEX ix_messages_contact_id_id ON messages (contact_id, id);
CREATE INDEX ix_messages_created_at_channel_state_segments ON messages (created_at, channel, state, segments);
CREATE INDEX ix_messages_due ON messages (channel, priority, due_at) WHERE due_at IS NOT NULL;
CREATE INDEX ix_messages_failed ON messages (created_at) WHERE state = 'failed';
CREATE INDEX ix_messages_follow_up ON messages (follow_up_id) WHERE follow_up_id IS NOT NULL;
CREATE INDEX ix_messages_patient_id ON messages (patient_id);
CREATE INDEX ix_messages_pending ON messages (contact_id, id) WHERE due_at IS NOT NULL;
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('staff',1);
INSERT INTO "sqlite_sequence" VALUES('audit_entries',8);
INSERT INTO "sqlite_sequence" VALUES('contacts',1);
INSERT INTO "sqlite_sequence" VALUES('patients',1);
INSERT INTO "sqlite_sequence" VALUES('enrolments',1);
INSERT INTO "sqlite_sequence" VALUES('conversations',3);
INSERT INTO "sqlite_sequence" VALUES('messages',24);
INSERT INTO "sqlite_sequence" VALUES('replies',19);
INSERT INTO "sqlite_sequence" VALUES('wordings',1);
INSERT INTO "sqlite_sequence" VALUES('screenings',2);
INSERT INTO "sqlite_sequence" VALUES('alerts',1);
INSERT INTO "sqlite_sequence" VALUES('follow_ups',1);
COMMIT;
