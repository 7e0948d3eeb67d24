-- A fictional clinic.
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
INSERT INTO "alerts" VALUES(1,4,NULL,5,NULL,'positive',10,'[{"kind": "positive", "scale": "total", "score": 9.0, "earlier": null, "against": null, "threshold": 6.5, "beyond_noise": null}, {"kind": "worsened", "scale": "total", "score": 9.0, "earlier": 0.0, "against": "previous", "threshold": 5.0, "beyond_noise": null}]',NULL,'2027-10-29 15:01:00.000000','acknowledged',NULL,NULL,'2027-10-29 15:02:04.000000','a coordinator',2,NULL,NULL,NULL,NULL);
INSERT INTO "alerts" VALUES(2,4,4,NULL,60,'urgent',0,'[{"kind": "infection"}]',NULL,'2027-10-29 15:02:00.000000','resolved',NULL,NULL,'2027-10-29 15:02:04.000000','a coordinator',NULL,'2027-10-29 15:02:04.000000','a coordinator','other','Zoë O''Neill');
INSERT INTO "alerts" VALUES(3,NULL,5,NULL,61,'urgent',0,'[{"kind": "emergency"}, {"kind": "unknown_sender"}]',NULL,'2027-10-29 15:02:02.000000','open',NULL,'2027-10-29 16:04:44.000000',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "alerts" VALUES(4,6,NULL,NULL,63,'wrong_number',60,'[{"kind": "wrong_number"}]',NULL,'2027-10-29 15:02:06.000000','open','2027-11-02 15:02:06.000000',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "alerts" VALUES(5,7,NULL,9,NULL,'positive',10,'[{"kind": "positive", "scale": "total", "score": 10.0, "earlier": null, "against": null, "threshold": 6.5, "beyond_noise": null}]',NULL,'2027-10-29 15:02:34.000000','open','2027-11-02 15:02:34.000000',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE audit_entries (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	at DATETIME NOT NULL, 
	actor TEXT NOT NULL, 
	action TEXT NOT NULL, 
	patient_id INTEGER, 
	detail TEXT NOT NULL
);
INSERT INTO "audit_entries" VALUES(1,'2026-12-21 08:14:41.680170','root (command line)','added an instrument',NULL,'sleeve-comfort');
INSERT INTO "audit_entries" VALUES(2,'2026-12-21 08:14:41.829699','root (command line)','changed thresholds',NULL,'lel {''total'': {''cutoff'': 6.5}}');
INSERT INTO "audit_entries" VALUES(3,'2026-12-21 08:14:41.845134','root (command line)','added an account',NULL,'new@clinic.example as viewer');
INSERT INTO "audit_entries" VALUES(4,'2027-01-04 15:00:00.000000','a coordinator','enrolled a patient',1,'lel 90d');
INSERT INTO "audit_entries" VALUES(5,'2027-01-04 15:00:02.000000','a coordinator','enrolled a patient',2,'lel 90d');
INSERT INTO "audit_entries" VALUES(6,'2027-07-23 15:00:04.000000','a coordinator','enrolled a patient',3,'lel 90d');
INSERT INTO "audit_entries" VALUES(7,'2027-07-31 15:00:04.000000','a coordinator','added an account',NULL,'colleague@clinic.example as coordinator');
INSERT INTO "audit_entries" VALUES(8,'2027-07-31 15:00:04.000000','a coordinator','set a password',NULL,'colleague@clinic.example');
INSERT INTO "audit_entries" VALUES(9,'2027-07-31 15:00:04.000000','a coordinator','enrolled a patient',4,'lel 90d');
INSERT INTO "audit_entries" VALUES(10,'2027-10-29 15:01:02.000000','a coordinator','enrolled a patient',4,'ull27 90d');
INSERT INTO "audit_entries" VALUES(11,'2027-10-29 15:02:04.000000','a coordinator','enrolled a patient',5,'lel 90d');
INSERT INTO "audit_entries" VALUES(12,'2027-10-29 15:02:04.000000','a coordinator','acknowledged an alert',4,'alert 1');
INSERT INTO "audit_entries" VALUES(13,'2027-10-29 15:02:04.000000','a coordinator','booked a follow-up',4,'follow-up 1');
INSERT INTO "audit_entries" VALUES(14,'2027-10-29 15:02:04.000000','a coordinator','assigned an alert',4,'alert 1');
INSERT INTO "audit_entries" VALUES(15,'2027-10-29 15:02:04.000000','a coordinator','acknowledged an alert',4,'alert 2');
INSERT INTO "audit_entries" VALUES(16,'2027-10-29 15:02:04.000000','a coordinator','resolved an alert',4,'alert 2: other');
INSERT INTO "audit_entries" VALUES(17,'2027-10-29 15:02:04.000000','a coordinator','added a note',4,'');
INSERT INTO "audit_entries" VALUES(18,'2027-10-29 15:02:04.000000','a coordinator','texted a patient',4,'');
INSERT INTO "audit_entries" VALUES(19,'2027-10-29 15:02:04.000000','a coordinator','recorded measurements',4,'');
INSERT INTO "audit_entries" VALUES(20,'2027-10-29 15:02:04.000000','a coordinator','entered a questionnaire',4,'lel by paper');
INSERT INTO "audit_entries" VALUES(21,'2027-10-29 15:02:04.000000','a coordinator','enrolled a patient',6,'lel 90d');
INSERT INTO "audit_entries" VALUES(22,'2027-10-29 15:02:06.000000','a coordinator','enrolled a patient',7,'lel 90d');
INSERT INTO "audit_entries" VALUES(23,'2027-10-29 15:02:36.000000','a coordinator','enrolled a patient',8,'lel 90d');
INSERT INTO "audit_entries" VALUES(24,'2027-10-29 15:03:08.000000','a coordinator','enrolled a patient',9,'ull27 90d');
INSERT INTO "audit_entries" VALUES(25,'2027-10-29 15:03:08.000000','a coordinator','made a Telegram link',9,'');
INSERT INTO "audit_entries" VALUES(26,'2027-10-29 15:03:16.000000','a coordinator','enrolled a patient',10,'sleeve-comfort 90d');
INSERT INTO "audit_entries" VALUES(27,'2027-10-29 15:03:16.000000','a coordinator','enrolled a patient',11,'lel 90d');
INSERT INTO "audit_entries" VALUES(28,'2027-10-29 15:03:44.000000','a coordinator','added an account',NULL,'admin@clinic.example as admin');
INSERT INTO "audit_entries" VALUES(29,'2027-10-29 15:03:44.000000','a coordinator','set a password',NULL,'admin@clinic.example');
INSERT INTO "audit_entries" VALUES(30,'2027-10-29 15:03:44.000000','admin@clinic.example','failed to sign in',NULL,'from 192.0.2.1');
INSERT INTO "audit_entries" VALUES(31,'2027-10-29 15:03:44.000000','admin@clinic.example','signed in',NULL,'');
INSERT INTO "audit_entries" VALUES(32,'2027-10-29 15:03:44.000000','admin@clinic.example','set alert recipients',NULL,'alert_to: lee@clinic.example');
INSERT INTO "audit_entries" VALUES(33,'2027-10-29 15:03:44.000000','admin@clinic.example','set alert recipients',NULL,'escalate_to: kim@clinic.example');
INSERT INTO "audit_entries" VALUES(34,'2027-10-29 15:03:44.000000','admin@clinic.example','changed a text',NULL,'closing en');
INSERT INTO "audit_entries" VALUES(35,'2027-10-29 15:03:44.000000','admin@clinic.example','dealt with a message',1,'message 1');
INSERT INTO "audit_entries" VALUES(36,'2027-10-29 15:03:44.000000','admin@clinic.example','viewed a patient',11,'');
INSERT INTO "audit_entries" VALUES(37,'2027-10-29 15:03:44.000000','admin@clinic.example','erased a patient',11,'');
INSERT INTO "audit_entries" VALUES(38,'2027-10-29 15:03:44.000000','admin@clinic.example','turned on their second factor',NULL,'');
INSERT INTO "audit_entries" VALUES(39,'2027-10-29 15:03:44.000000','admin@clinic.example','signed in',NULL,'');
INSERT INTO "audit_entries" VALUES(40,'2027-10-29 15:04:44.000000','a coordinator','enrolled a patient',12,'lel 90d');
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
INSERT INTO "consents" VALUES(1,1,1,'2027-01-04 15:00:00.000000','stated at enrolment',NULL,'a coordinator');
INSERT INTO "consents" VALUES(2,2,0,'2027-01-04 15:00:04.000000','reply','Riverside Clinic: Hello Says. May we text you a few health questions about every 3 months, with reminders and appointment times? Texts are not private. Msg & data rates may apply. Reply 1 to agree or 2 to say no. Reply HELP for help, STOP to opt out.',NULL);
INSERT INTO "consents" VALUES(3,3,1,'2027-07-23 15:00:04.000000','stated at enrolment',NULL,'a coordinator');
INSERT INTO "consents" VALUES(4,4,1,'2027-07-31 15:00:04.000000','stated at enrolment',NULL,'a coordinator');
INSERT INTO "consents" VALUES(5,6,1,'2027-10-29 15:02:04.000000','stated at enrolment',NULL,'a coordinator');
INSERT INTO "consents" VALUES(6,7,1,'2027-10-29 15:02:06.000000','stated at enrolment',NULL,'a coordinator');
INSERT INTO "consents" VALUES(7,8,1,'2027-10-29 15:02:36.000000','stated at enrolment',NULL,'a coordinator');
INSERT INTO "consents" VALUES(8,9,1,'2027-10-29 15:03:08.000000','stated at enrolment',NULL,'a coordinator');
INSERT INTO "consents" VALUES(9,10,1,'2027-10-29 15:03:16.000000','stated at enrolment',NULL,'a coordinator');
INSERT INTO "consents" VALUES(10,12,1,'2027-10-29 15:04:44.000000','stated at enrolment',NULL,'a coordinator');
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
INSERT INTO "contacts" VALUES(1,'sms','+12025550101','reply','2027-01-04 15:00:02.000000',NULL,0,NULL);
INSERT INTO "contacts" VALUES(2,'sms','+12025550102',NULL,NULL,NULL,0,NULL);
INSERT INTO "contacts" VALUES(3,'sms','+12025550103',NULL,NULL,NULL,0,NULL);
INSERT INTO "contacts" VALUES(4,'sms','+12025550104',NULL,NULL,NULL,0,'2027-10-29 15:01:02.000000');
INSERT INTO "contacts" VALUES(5,'sms','+12025550199',NULL,NULL,NULL,1,'2027-10-29 15:02:02.000000');
INSERT INTO "contacts" VALUES(6,'sms','+12025550198',NULL,NULL,NULL,1,'2027-10-29 15:02:04.000000');
INSERT INTO "contacts" VALUES(7,'sms','+12025550105',NULL,NULL,'wrong_number',0,NULL);
INSERT INTO "contacts" VALUES(8,'sms','+12025550106',NULL,NULL,NULL,1,'2027-10-29 15:02:36.000000');
INSERT INTO "contacts" VALUES(9,'sms','+12025550107',NULL,NULL,NULL,0,NULL);
INSERT INTO "contacts" VALUES(10,'telegram','7008',NULL,'2027-10-29 15:03:08.000000',NULL,1,'2027-10-29 15:03:16.000000');
INSERT INTO "contacts" VALUES(13,'sms','+12025550111',NULL,NULL,NULL,0,NULL);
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
INSERT INTO "conversations" VALUES(5,3,3,4,'invitation',0,1,0,0,0,'2027-10-29 15:00:32.000000','2027-10-30 15:00:32.000000');
INSERT INTO "conversations" VALUES(12,10,9,11,'question',3,4,1,0,0,'2027-10-29 15:03:14.000000','2027-10-30 15:03:14.000000');
INSERT INTO "conversations" VALUES(13,8,10,12,'invitation',0,1,0,0,0,'2027-10-29 15:03:16.000000','2027-10-30 15:03:16.000000');
INSERT INTO "conversations" VALUES(15,13,12,14,'invitation',0,1,0,0,0,'2027-10-29 15:04:44.000000','2027-10-30 15:04:44.000000');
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
INSERT INTO "enrolments" VALUES(1,1,'lel','90d','2027-01-04',NULL,0,'2027-10-01',0,0,'2027-12-30 14:00:00.000000');
INSERT INTO "enrolments" VALUES(2,2,'lel','90d','2027-01-04',NULL,0,'2027-10-01',0,0,'2027-12-30 14:00:00.000000');
INSERT INTO "enrolments" VALUES(3,3,'lel','90d','2027-07-23',NULL,0,'2028-01-19',0,1,'2028-01-19 14:00:00.000000');
INSERT INTO "enrolments" VALUES(4,4,'lel','90d','2027-07-31',NULL,0,'2028-01-27',0,0,'2028-01-27 14:00:00.000000');
INSERT INTO "enrolments" VALUES(5,4,'ull27','90d','2027-10-29',NULL,0,'2028-01-27',0,0,'2028-01-27 14:00:00.000000');
INSERT INTO "enrolments" VALUES(6,5,'lel','90d','2027-10-29',NULL,0,'2027-10-29',0,0,'2028-01-27 14:00:00.000000');
INSERT INTO "enrolments" VALUES(7,6,'lel','90d','2027-10-29',NULL,0,'2027-10-29',0,0,'2028-01-27 14:00:00.000000');
INSERT INTO "enrolments" VALUES(8,7,'lel','90d','2027-10-29',NULL,0,'2028-01-27',0,0,'2028-01-27 14:00:00.000000');
INSERT INTO "enrolments" VALUES(9,8,'lel','90d','2027-10-29',NULL,0,'2028-01-27',0,0,'2028-01-27 14:00:00.000000');
INSERT INTO "enrolments" VALUES(10,9,'ull27','90d','2027-10-29',NULL,0,'2028-01-27',0,0,'2028-01-27 14:00:00.000000');
INSERT INTO "enrolments" VALUES(11,10,'sleeve-comfort','90d','2027-10-29',NULL,0,'2028-01-27',0,0,'2028-01-27 14:00:00.000000');
INSERT INTO "enrolments" VALUES(13,12,'lel','90d','2027-10-29',NULL,0,'2028-01-27',0,0,'2028-01-27 14:00:00.000000');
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
INSERT INTO "follow_ups" VALUES(1,4,1,'visit','2027-10-29 17:02:04.000000',30,'Zoë O''Neill','Zoë O''Neill',NULL,'booked',NULL,'8f32ae54-a00c-426a-a665-e132216d2fa5@limbcheck',0,NULL,'2027-10-29 15:02:04.000000','a coordinator');
CREATE TABLE invitations (
	digest TEXT NOT NULL, 
	staff_id INTEGER, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_invitations PRIMARY KEY (digest), 
	CONSTRAINT fk_invitations_staff_id FOREIGN KEY(staff_id) REFERENCES staff (id) ON DELETE CASCADE
);
INSERT INTO "invitations" VALUES('1b1ec66b452eafc849e70072718a1223e52170a7820fee004c485690a3d10172',1,'2026-12-24 08:14:41.845134');
CREATE TABLE marks (
	"key" TEXT NOT NULL, 
	at DATETIME NOT NULL, 
	CONSTRAINT pk_marks PRIMARY KEY ("key")
);
INSERT INTO "marks" VALUES('staff','2000-01-01 00:00:00.000000');
INSERT INTO "marks" VALUES('pace:sms','2027-10-29 15:03:16.000002');
INSERT INTO "marks" VALUES('tick','2027-10-29 16:04:44.000000');
INSERT INTO "marks" VALUES('inbox','2027-10-29 16:04:44.000000');
INSERT INTO "marks" VALUES('digest','2027-10-29 15:00:32.000000');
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
INSERT INTO "measurements" VALUES(1,4,NULL,'arm','left',10.0,'[20, 30]','[20, 20]','2027-10-29 15:02:04.000000','a coordinator');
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
INSERT INTO "messages" VALUES(1,'sms',1,NULL,1,1,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Opted, it is time for your check-in: 13 short questions, about 5 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,1,'sent','2027-01-04 15:00:00.000000',NULL,NULL,1,'2027-01-04 15:00:00.000000','sandbox-1abda64cd23d4ed8be4ebfadac360638',NULL);
INSERT INTO "messages" VALUES(2,'sms',2,NULL,2,2,1,NULL,NULL,'consent',2,NULL,'Riverside Clinic: Hello Says. May we text you a few health questions about every 3 months, with reminders and appointment times? Texts are not private. Msg & data rates may apply. Reply 1 to agree or 2 to say no. Reply HELP for help, STOP to opt out.',NULL,2,'sent','2027-01-04 15:00:02.000000',NULL,NULL,1,'2027-01-04 15:00:02.000000','sandbox-83329e9498954cf2adad8068bd69c09c',NULL);
INSERT INTO "messages" VALUES(3,'sms',2,NULL,2,NULL,NULL,NULL,NULL,'reply',0,NULL,'That is fine. We will not send you these texts. If you change your mind, reply START.',NULL,1,'sent','2027-01-04 15:00:04.000000',NULL,'2027-01-05 15:00:04.000000',1,'2027-01-04 15:00:04.000000','sandbox-c01e40bdc64f454bbea2a31c11c3227e',NULL);
INSERT INTO "messages" VALUES(4,'email',NULL,'nurse@clinic.example',NULL,NULL,NULL,NULL,NULL,'inbox',1,NULL,NULL,NULL,0,'sent','2027-07-23 15:00:04.000000',NULL,NULL,1,'2027-07-23 15:00:04.000000','sandbox-fe8a60e38f5343b9a6411c8a7772db5c',NULL);
INSERT INTO "messages" VALUES(5,'sms',3,NULL,3,3,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Never, it is time for your check-in: 13 short questions, about 5 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,1,'sent','2027-07-23 15:00:04.000000',NULL,NULL,1,'2027-07-23 15:00:04.000000','sandbox-f4ee7499046049e796b65b5a3e99c5f9',NULL);
INSERT INTO "messages" VALUES(6,'sms',3,NULL,3,3,1,NULL,NULL,'reminder',2,NULL,'Riverside Clinic: Hello Never, a reminder that your check-in is waiting: 13 short questions, about 5 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,2,'sent','2027-07-24 15:00:04.000000',NULL,'2027-07-25 15:00:04.000000',1,'2027-07-24 15:00:04.000000','sandbox-b5389458b72945a6af39e63fdb2aa006',NULL);
INSERT INTO "messages" VALUES(7,'email',NULL,'nurse@clinic.example',NULL,NULL,NULL,NULL,NULL,'digest',1,NULL,NULL,NULL,0,'sent','2027-07-24 15:00:04.000000',NULL,'2027-07-25 11:30:00.000000',1,'2027-07-24 15:00:04.000000','sandbox-868554ce982c463f813bfff4d0c5fbdb',NULL);
INSERT INTO "messages" VALUES(8,'email',NULL,'nurse@clinic.example',NULL,NULL,NULL,NULL,NULL,'digest',1,NULL,NULL,NULL,0,'sent','2027-07-25 15:00:04.000000',NULL,'2027-07-26 11:30:00.000000',1,'2027-07-25 15:00:04.000000','sandbox-4b36fa2857dc44739c58507026826c70',NULL);
INSERT INTO "messages" VALUES(9,'sms',3,NULL,3,3,1,NULL,NULL,'reminder',2,NULL,'Riverside Clinic: Hello Never, a reminder that your check-in is waiting: 13 short questions, about 5 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,2,'sent','2027-07-26 15:00:04.000000',NULL,'2027-07-27 15:00:04.000000',1,'2027-07-26 15:00:04.000000','sandbox-0fc46337f0e24ff1a64c76328baf9c67',NULL);
INSERT INTO "messages" VALUES(10,'email',NULL,'nurse@clinic.example',NULL,NULL,NULL,NULL,NULL,'digest',1,NULL,NULL,NULL,0,'sent','2027-07-26 15:00:04.000000',NULL,'2027-07-27 11:30:00.000000',1,'2027-07-26 15:00:04.000000','sandbox-182cb052906e47cd8d997a9a795d6627',NULL);
INSERT INTO "messages" VALUES(11,'email',NULL,'nurse@clinic.example',NULL,NULL,NULL,NULL,NULL,'digest',1,NULL,NULL,NULL,0,'sent','2027-07-27 15:00:04.000000',NULL,'2027-07-28 11:30:00.000000',1,'2027-07-27 15:00:04.000000','sandbox-5f84928504e94858ac810bed2fe0c7ae',NULL);
INSERT INTO "messages" VALUES(12,'email',NULL,'nurse@clinic.example',NULL,NULL,NULL,NULL,NULL,'digest',1,NULL,NULL,NULL,0,'sent','2027-07-28 15:00:04.000000',NULL,'2027-07-29 11:30:00.000000',1,'2027-07-28 15:00:04.000000','sandbox-d3eb56307ead43a3a4ae06391bdc7688',NULL);
INSERT INTO "messages" VALUES(13,'email',NULL,'nurse@clinic.example',NULL,NULL,NULL,NULL,NULL,'digest',1,NULL,NULL,NULL,0,'sent','2027-07-29 15:00:04.000000',NULL,'2027-07-30 11:30:00.000000',1,'2027-07-29 15:00:04.000000','sandbox-10526601eb844f0eab0a574112087edb',NULL);
INSERT INTO "messages" VALUES(14,'email',NULL,'nurse@clinic.example',NULL,NULL,NULL,NULL,NULL,'digest',1,NULL,NULL,NULL,0,'sent','2027-07-30 15:00:04.000000',NULL,'2027-07-31 11:30:00.000000',1,'2027-07-30 15:00:04.000000','sandbox-6618fa77470f4c6f80d24e5e020109a0',NULL);
INSERT INTO "messages" VALUES(15,'email',NULL,'nurse@clinic.example',NULL,NULL,NULL,NULL,NULL,'digest',1,NULL,NULL,NULL,0,'sent','2027-07-31 15:00:04.000000',NULL,'2027-08-01 11:30:00.000000',1,'2027-07-31 15:00:04.000000','sandbox-8031bbf0df06422b922e93a39c1e6df6',NULL);
INSERT INTO "messages" VALUES(16,'sms',4,NULL,4,4,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Zoë, it is time for your check-in: 13 short questions, about 5 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,3,'sent','2027-07-31 15:00:04.000000',NULL,NULL,1,'2027-07-31 15:00:04.000000','sandbox-f17261be0b9441e3b59a14bf72808a4f',NULL);
INSERT INTO "messages" VALUES(17,'sms',4,NULL,4,4,2,NULL,NULL,'reply',0,NULL,'Think about how you have been on average over the past 4 weeks. If both sides of your body are affected, answer for the worse side. Reply with a number. You can also reply BACK, SKIP or LATER.

1/13 In the past 4 weeks, has the skin on your leg felt tight?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,3,'sent','2027-07-31 15:00:06.000000',NULL,'2027-08-01 15:00:06.000000',1,'2027-07-31 15:00:06.000000','sandbox-d71bad2710e94b848d58f0d4875bde0b',NULL);
INSERT INTO "messages" VALUES(18,'sms',4,NULL,4,4,3,NULL,NULL,'reply',0,NULL,'2/13 Has the skin just above your ankle felt tight?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-07-31 15:00:08.000000',NULL,'2027-08-01 15:00:08.000000',1,'2027-07-31 15:00:08.000000','sandbox-ee8b4dfc2bc341c08c882574bdfed14e',NULL);
INSERT INTO "messages" VALUES(19,'sms',4,NULL,4,4,4,NULL,NULL,'reply',0,NULL,'3/13 Has your leg felt heavy?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-07-31 15:00:10.000000',NULL,'2027-08-01 15:00:10.000000',1,'2027-07-31 15:00:10.000000','sandbox-3fc587a0db6542e985dc684a0751f40c',NULL);
INSERT INTO "messages" VALUES(20,'sms',4,NULL,4,4,5,NULL,NULL,'reply',0,NULL,'4/13 Has your leg been sore or uncomfortable?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-07-31 15:00:12.000000',NULL,'2027-08-01 15:00:12.000000',1,'2027-07-31 15:00:12.000000','sandbox-a641da42536243ba9685510cc1dfd849',NULL);
INSERT INTO "messages" VALUES(21,'sms',4,NULL,4,4,6,NULL,NULL,'reply',0,NULL,'5/13 Has your leg been clearly smaller first thing in the morning than later in the day?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-07-31 15:00:14.000000',NULL,'2027-08-01 15:00:14.000000',1,'2027-07-31 15:00:14.000000','sandbox-66bd9ca804fb44c2bd0bc9f997cd5a9d',NULL);
INSERT INTO "messages" VALUES(22,'sms',4,NULL,4,4,7,NULL,NULL,'reply',0,NULL,'6/13 In the past 4 weeks, has your foot been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-07-31 15:00:16.000000',NULL,'2027-08-01 15:00:16.000000',1,'2027-07-31 15:00:16.000000','sandbox-ae72501411094abaafe58a5e13fb4724',NULL);
INSERT INTO "messages" VALUES(23,'sms',4,NULL,4,4,8,NULL,NULL,'reply',0,NULL,'7/13 Has your ankle been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-07-31 15:00:18.000000',NULL,'2027-08-01 15:00:18.000000',1,'2027-07-31 15:00:18.000000','sandbox-eab07dce9eac4dab86569b0ded055be5',NULL);
INSERT INTO "messages" VALUES(24,'sms',4,NULL,4,4,9,NULL,NULL,'reply',0,NULL,'8/13 Has your lower leg or knee been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-07-31 15:00:20.000000',NULL,'2027-08-01 15:00:20.000000',1,'2027-07-31 15:00:20.000000','sandbox-3bd32aad6f764e07ba130cd204b24331',NULL);
INSERT INTO "messages" VALUES(25,'sms',4,NULL,4,4,10,NULL,NULL,'reply',0,NULL,'9/13 Has your thigh (upper leg) been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-07-31 15:00:22.000000',NULL,'2027-08-01 15:00:22.000000',1,'2027-07-31 15:00:22.000000','sandbox-bc2008f06da24c889b000163940416db',NULL);
INSERT INTO "messages" VALUES(26,'sms',4,NULL,4,4,11,NULL,NULL,'reply',0,NULL,'10/13 In the past 4 weeks, have your buttocks been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-07-31 15:00:24.000000',NULL,'2027-08-01 15:00:24.000000',1,'2027-07-31 15:00:24.000000','sandbox-de614bf8a06141eab000484d03ea4e83',NULL);
INSERT INTO "messages" VALUES(27,'sms',4,NULL,4,4,12,NULL,NULL,'reply',0,NULL,'11/13 Has your hip (your side, below the waist) been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-07-31 15:00:26.000000',NULL,'2027-08-01 15:00:26.000000',1,'2027-07-31 15:00:26.000000','sandbox-ff805e6c12704ee7a4be4f256ccbed04',NULL);
INSERT INTO "messages" VALUES(28,'sms',4,NULL,4,4,13,NULL,NULL,'reply',0,NULL,'12/13 Has your belly been swollen below the belly button?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-07-31 15:00:28.000000',NULL,'2027-08-01 15:00:28.000000',1,'2027-07-31 15:00:28.000000','sandbox-28e8ca72e82c4c159bac2ca640b4bd15',NULL);
INSERT INTO "messages" VALUES(29,'sms',4,NULL,4,4,14,NULL,NULL,'reply',0,NULL,'13/13 Has your genital area (private parts) been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-07-31 15:00:30.000000',NULL,'2027-08-01 15:00:30.000000',1,'2027-07-31 15:00:30.000000','sandbox-1a2c762037f849f890f099ba34656998',NULL);
INSERT INTO "messages" VALUES(30,'sms',4,NULL,4,NULL,NULL,NULL,NULL,'reply',0,NULL,'Thank you, that is all. Your care team will contact you if your answers need a closer look. We will text when your next check-in is due. Texts are not watched live: if you are worried, call 202-555-0100, or 911 in an emergency. To fix your last answer, reply BACK.',NULL,2,'sent','2027-07-31 15:00:32.000000',NULL,'2027-08-01 15:00:32.000000',1,'2027-07-31 15:00:32.000000','sandbox-1e1cb0976fe041e48fb52ea13bbf7cd3',NULL);
INSERT INTO "messages" VALUES(31,'sms',3,NULL,3,5,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Never, it is time for your check-in: 13 short questions, about 5 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,1,'sent','2027-10-29 15:00:32.000000',NULL,NULL,1,'2027-10-29 15:00:32.000000','sandbox-c91236f7d4bb419abc206762f695815d',NULL);
INSERT INTO "messages" VALUES(32,'sms',4,NULL,4,6,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Zoë, it is time for your check-in: 13 short questions, about 5 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,3,'sent','2027-10-29 15:00:32.000000',NULL,NULL,1,'2027-10-29 15:00:32.000000','sandbox-ffcf9ec34781496599952abc522f299e',NULL);
INSERT INTO "messages" VALUES(33,'email',NULL,'nurse@clinic.example',NULL,NULL,NULL,NULL,NULL,'digest',1,NULL,NULL,NULL,0,'sent','2027-10-29 15:00:32.000000',NULL,'2027-10-30 11:30:00.000000',1,'2027-10-29 15:00:32.000000','sandbox-0ba21a8330a84eeabfb8e2f6b290ea3d',NULL);
INSERT INTO "messages" VALUES(34,'sms',4,NULL,4,6,2,NULL,NULL,'reply',0,NULL,'Think about how you have been on average over the past 4 weeks. If both sides of your body are affected, answer for the worse side. Reply with a number. You can also reply BACK, SKIP or LATER.

1/13 In the past 4 weeks, has the skin on your leg felt tight?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,3,'sent','2027-10-29 15:00:34.000000',NULL,'2027-10-30 15:00:34.000000',1,'2027-10-29 15:00:34.000000','sandbox-7e0d44567715491c9426112f3755a6a8',NULL);
INSERT INTO "messages" VALUES(35,'sms',4,NULL,4,6,3,NULL,NULL,'reply',0,NULL,'2/13 Has the skin just above your ankle felt tight?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:00:36.000000',NULL,'2027-10-30 15:00:36.000000',1,'2027-10-29 15:00:36.000000','sandbox-8593e282f6d64daaa06c33f2ab2d488a',NULL);
INSERT INTO "messages" VALUES(36,'sms',4,NULL,4,6,4,NULL,NULL,'reply',0,NULL,'3/13 Has your leg felt heavy?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:00:38.000000',NULL,'2027-10-30 15:00:38.000000',1,'2027-10-29 15:00:38.000000','sandbox-735e1bea1d614cc481472c844fdecd5c',NULL);
INSERT INTO "messages" VALUES(37,'sms',4,NULL,4,6,5,NULL,NULL,'reply',0,NULL,'4/13 Has your leg been sore or uncomfortable?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:00:40.000000',NULL,'2027-10-30 15:00:40.000000',1,'2027-10-29 15:00:40.000000','sandbox-7952c2422c0d434aa40168450341fab1',NULL);
INSERT INTO "messages" VALUES(38,'sms',4,NULL,4,6,6,NULL,NULL,'reply',0,NULL,'5/13 Has your leg been clearly smaller first thing in the morning than later in the day?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:00:42.000000',NULL,'2027-10-30 15:00:42.000000',1,'2027-10-29 15:00:42.000000','sandbox-9817f64dab3944cf953b86ea642b21ac',NULL);
INSERT INTO "messages" VALUES(39,'sms',4,NULL,4,6,7,NULL,NULL,'reply',0,NULL,'6/13 In the past 4 weeks, has your foot been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:00:44.000000',NULL,'2027-10-30 15:00:44.000000',1,'2027-10-29 15:00:44.000000','sandbox-5633836e9f6044dead54b46615b7b83e',NULL);
INSERT INTO "messages" VALUES(40,'sms',4,NULL,4,6,8,NULL,NULL,'reply',0,NULL,'7/13 Has your ankle been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:00:46.000000',NULL,'2027-10-30 15:00:46.000000',1,'2027-10-29 15:00:46.000000','sandbox-73366bf6ba524c499663af0d84a74e7a',NULL);
INSERT INTO "messages" VALUES(41,'sms',4,NULL,4,6,9,NULL,NULL,'reply',0,NULL,'8/13 Has your lower leg or knee been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:00:48.000000',NULL,'2027-10-30 15:00:48.000000',1,'2027-10-29 15:00:48.000000','sandbox-c00ab25a5232498ab8477622424a5c1c',NULL);
INSERT INTO "messages" VALUES(42,'sms',4,NULL,4,6,10,NULL,NULL,'reply',0,NULL,'9/13 Has your thigh (upper leg) been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:00:50.000000',NULL,'2027-10-30 15:00:50.000000',1,'2027-10-29 15:00:50.000000','sandbox-24b89b0eb8c140a2904f5ab00ba5a0ac',NULL);
INSERT INTO "messages" VALUES(43,'sms',4,NULL,4,6,11,NULL,NULL,'reply',0,NULL,'10/13 In the past 4 weeks, have your buttocks been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:00:52.000000',NULL,'2027-10-30 15:00:52.000000',1,'2027-10-29 15:00:52.000000','sandbox-0166274539f34b61820daa11d394c510',NULL);
INSERT INTO "messages" VALUES(44,'sms',4,NULL,4,6,12,NULL,NULL,'reply',0,NULL,'11/13 Has your hip (your side, below the waist) been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:00:54.000000',NULL,'2027-10-30 15:00:54.000000',1,'2027-10-29 15:00:54.000000','sandbox-4ac789f04e7a454182a6b700efc3746f',NULL);
INSERT INTO "messages" VALUES(45,'sms',4,NULL,4,6,13,NULL,NULL,'reply',0,NULL,'12/13 Has your belly been swollen below the belly button?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:00:56.000000',NULL,'2027-10-30 15:00:56.000000',1,'2027-10-29 15:00:56.000000','sandbox-bcba5b6a40db4c3ba65119b86ab9a752',NULL);
INSERT INTO "messages" VALUES(46,'sms',4,NULL,4,6,14,NULL,NULL,'reply',0,NULL,'13/13 Has your genital area (private parts) been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:00:58.000000',NULL,'2027-10-30 15:00:58.000000',1,'2027-10-29 15:00:58.000000','sandbox-7893abbf4f8b4f0c9238df7446039c01',NULL);
INSERT INTO "messages" VALUES(47,'email',NULL,'nurse@clinic.example',4,NULL,NULL,1,NULL,'alert',0,NULL,NULL,NULL,0,'sent','2027-10-29 15:01:00.000000',NULL,NULL,1,'2027-10-29 15:01:00.000000','sandbox-af905ccc66ca49afbbc7c64e70ce2e7d',NULL);
INSERT INTO "messages" VALUES(48,'sms',4,NULL,4,NULL,NULL,NULL,NULL,'reply',0,NULL,'Thank you, that is all. Your care team will contact you if your answers need a closer look. We will text when your next check-in is due. Texts are not watched live: if you are worried, call 202-555-0100, or 911 in an emergency. To fix your last answer, reply BACK.',NULL,2,'sent','2027-10-29 15:01:00.000000',NULL,'2027-10-30 15:01:00.000000',1,'2027-10-29 15:01:00.000000','sandbox-1dc7a06486184bf4a5e4223c6b2b3988',NULL);
INSERT INTO "messages" VALUES(49,'sms',4,NULL,4,NULL,NULL,NULL,NULL,'reply',0,NULL,'We have passed your message to the clinic. Texts are not watched live: if it cannot wait, call 202-555-0100.',NULL,1,'sent','2027-10-29 15:01:02.000000',NULL,'2027-10-30 15:01:02.000000',1,'2027-10-29 15:01:02.000000','sandbox-411ba05f9d584f699d4d08ac234815af',NULL);
INSERT INTO "messages" VALUES(50,'sms',4,NULL,4,7,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Zoë, it is time for your check-in: 27 short questions, about 9 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,3,'sent','2027-10-29 15:01:02.000000',NULL,NULL,1,'2027-10-29 15:01:02.000000','sandbox-8e3bf2783714442cbc52cb758c547b78',NULL);
INSERT INTO "messages" VALUES(51,'sms',4,NULL,4,7,2,NULL,NULL,'reply',0,NULL,'These questions are about life with your affected arm. For each one, think about how often it was true in the past 4 weeks. Reply with a number. You can also reply BACK, SKIP or LATER.

1/27 In the past 4 weeks, how often was it hard to get your arm comfortable and fall asleep?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,3,'sent','2027-10-29 15:01:04.000000',NULL,'2027-10-30 15:01:04.000000',1,'2027-10-29 15:01:04.000000','sandbox-fd2809fa34a44e20ac351cfbbdde9470',NULL);
INSERT INTO "messages" VALUES(52,'sms',4,NULL,4,7,3,NULL,NULL,'reply',0,NULL,'2/27 How often did your arm make it hard to wash, or to do your hair or make-up?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:01:06.000000',NULL,'2027-10-30 15:01:06.000000',1,'2027-10-29 15:01:06.000000','sandbox-1f6c252db9ba4c72841d1701ea5ea9c8',NULL);
INSERT INTO "messages" VALUES(53,'sms',4,NULL,4,7,4,NULL,NULL,'reply',0,NULL,'3/27 How often did your arm make it hard to grip things, like a door handle or tap?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:01:08.000000',NULL,'2027-10-30 15:01:08.000000',1,'2027-10-29 15:01:08.000000','sandbox-f1800b6184b24530beef1135cb5be5fa',NULL);
INSERT INTO "messages" VALUES(54,'sms',4,NULL,4,7,5,NULL,NULL,'reply',0,NULL,'4/27 How often did your arm wake you in the night, such as with pain?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:01:10.000000',NULL,'2027-10-30 15:01:10.000000',1,'2027-10-29 15:01:10.000000','sandbox-afebf35b1c6b486aa475e4d99bbbb162',NULL);
INSERT INTO "messages" VALUES(55,'sms',4,NULL,4,7,6,NULL,NULL,'reply',0,NULL,'5/27 How often did a heavy or swollen arm make walking hard?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:01:12.000000',NULL,'2027-10-30 15:01:12.000000',1,'2027-10-29 15:01:12.000000','sandbox-66a9d71519124529bdc19364720465ce',NULL);
INSERT INTO "messages" VALUES(56,'sms',4,NULL,4,7,7,NULL,NULL,'reply',0,NULL,'6/27 How often did your arm make it hard to reach things high up?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:01:14.000000',NULL,'2027-10-30 15:01:14.000000',1,'2027-10-29 15:01:14.000000','sandbox-7e85b4903959405b873b431174abb82f',NULL);
INSERT INTO "messages" VALUES(57,'sms',4,NULL,4,7,8,NULL,NULL,'reply',0,NULL,'7/27 How often did your arm make it hard to take a bus or train?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always
Or SKIP if it does not apply',NULL,1,'sent','2027-10-29 15:01:16.000000',NULL,'2027-10-30 15:01:16.000000',1,'2027-10-29 15:01:16.000000','sandbox-6751f24db322454d85c679dfae37d14d',NULL);
INSERT INTO "messages" VALUES(58,'sms',4,NULL,4,7,9,NULL,NULL,'reply',0,NULL,'8/27 How often did your arm make it hard to get dressed or undressed?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:01:18.000000',NULL,'2027-10-30 15:01:18.000000',1,'2027-10-29 15:01:18.000000','sandbox-f0ac152fe2a84683804f1616ac652c21',NULL);
INSERT INTO "messages" VALUES(59,'sms',4,NULL,4,7,10,NULL,NULL,'reply',0,NULL,'9/27 How often did your arm make it hard to stay in one position for long?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:01:20.000000',NULL,'2027-10-30 15:01:20.000000',1,'2027-10-29 15:01:20.000000','sandbox-d07189b35e6f49babc90108170da501f',NULL);
INSERT INTO "messages" VALUES(60,'sms',4,NULL,4,7,11,NULL,NULL,'reply',0,NULL,'10/27 How often did your arm make it hard to hold things, like a fork, book or plate?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:01:22.000000',NULL,'2027-10-30 15:01:22.000000',1,'2027-10-29 15:01:22.000000','sandbox-02931b6523d843e88d53b9f094f5ee8e',NULL);
INSERT INTO "messages" VALUES(61,'sms',4,NULL,4,7,12,NULL,NULL,'reply',0,NULL,'11/27 How often did your arm cause trouble with your tasks or with people at work?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always
Or SKIP if it does not apply',NULL,1,'sent','2027-10-29 15:01:24.000000',NULL,'2027-10-30 15:01:24.000000',1,'2027-10-29 15:01:24.000000','sandbox-90b8afa6bf2b4a00ad7fa3127c196b61',NULL);
INSERT INTO "messages" VALUES(62,'sms',4,NULL,4,7,13,NULL,NULL,'reply',0,NULL,'12/27 In the past 4 weeks, how often did your arm feel swollen?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:01:26.000000',NULL,'2027-10-30 15:01:26.000000',1,'2027-10-29 15:01:26.000000','sandbox-a3ecb7292903478a83090a3f29c36e4f',NULL);
INSERT INTO "messages" VALUES(63,'sms',4,NULL,4,7,14,NULL,NULL,'reply',0,NULL,'13/27 How often did you feel angry because of your arm?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:01:28.000000',NULL,'2027-10-30 15:01:28.000000',1,'2027-10-29 15:01:28.000000','sandbox-325a2f75d7154c41af85d39bf196b69d',NULL);
INSERT INTO "messages" VALUES(64,'sms',4,NULL,4,7,15,NULL,NULL,'reply',0,NULL,'14/27 How often did the skin on your arm feel puffy, stretched or hard?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:01:30.000000',NULL,'2027-10-30 15:01:30.000000',1,'2027-10-29 15:01:30.000000','sandbox-bd26503361ba4093ac530ed455b2dc37',NULL);
INSERT INTO "messages" VALUES(65,'sms',4,NULL,4,7,16,NULL,NULL,'reply',0,NULL,'15/27 How often did you feel sad because of your arm?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:01:32.000000',NULL,'2027-10-30 15:01:32.000000',1,'2027-10-29 15:01:32.000000','sandbox-e729f08621fb4a7a8d77340c24583bc7',NULL);
INSERT INTO "messages" VALUES(66,'sms',4,NULL,4,7,17,NULL,NULL,'reply',0,NULL,'16/27 How often did your arm make you feel less sure of yourself?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:01:34.000000',NULL,'2027-10-30 15:01:34.000000',1,'2027-10-29 15:01:34.000000','sandbox-ec3376bab1a24bb4b0f9241151986fe4',NULL);
INSERT INTO "messages" VALUES(67,'sms',4,NULL,4,7,18,NULL,NULL,'reply',0,NULL,'17/27 How often did your arm tingle, burn, itch or feel tight?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:01:36.000000',NULL,'2027-10-30 15:01:36.000000',1,'2027-10-29 15:01:36.000000','sandbox-9b2c44ba834e4441944658f546e55b94',NULL);
INSERT INTO "messages" VALUES(68,'sms',4,NULL,4,7,19,NULL,NULL,'reply',0,NULL,'18/27 How often did your arm feel heavy, like a weight to carry?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:01:38.000000',NULL,'2027-10-30 15:01:38.000000',1,'2027-10-29 15:01:38.000000','sandbox-d310f9d531074b32bc864513bf1cf5fd',NULL);
INSERT INTO "messages" VALUES(69,'sms',4,NULL,4,7,20,NULL,NULL,'reply',0,NULL,'19/27 How often did you feel very upset because of your arm?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:01:40.000000',NULL,'2027-10-30 15:01:40.000000',1,'2027-10-29 15:01:40.000000','sandbox-59cd2273544b47e39443d952d496f4aa',NULL);
INSERT INTO "messages" VALUES(70,'sms',4,NULL,4,7,21,NULL,NULL,'reply',0,NULL,'20/27 Now a good feeling: how often did you feel confident about the future?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:01:42.000000',NULL,'2027-10-30 15:01:42.000000',1,'2027-10-29 15:01:42.000000','sandbox-3207635dfcf34748984ea7ac54e2d0d0',NULL);
INSERT INTO "messages" VALUES(71,'sms',4,NULL,4,7,22,NULL,NULL,'reply',0,NULL,'21/27 How often did your arm make you afraid to look in the mirror?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:01:44.000000',NULL,'2027-10-30 15:01:44.000000',1,'2027-10-29 15:01:44.000000','sandbox-1f7edab6358e409d8c770a3ad23d63a4',NULL);
INSERT INTO "messages" VALUES(72,'sms',4,NULL,4,7,23,NULL,NULL,'reply',0,NULL,'22/27 Now a good feeling: how often did you feel well in yourself?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:01:46.000000',NULL,'2027-10-30 15:01:46.000000',1,'2027-10-29 15:01:46.000000','sandbox-9b04fafc2e564b5086f6f19e1e0462a0',NULL);
INSERT INTO "messages" VALUES(73,'sms',4,NULL,4,7,24,NULL,NULL,'reply',0,NULL,'23/27 How often did you feel discouraged because of your arm?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:01:48.000000',NULL,'2027-10-30 15:01:48.000000',1,'2027-10-29 15:01:48.000000','sandbox-19b0897e04bf48278c80580d72647943',NULL);
INSERT INTO "messages" VALUES(74,'sms',4,NULL,4,7,25,NULL,NULL,'reply',0,NULL,'24/27 In the past 4 weeks, how often did your arm make it hard to go out, like to a meal, show or shop?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:01:50.000000',NULL,'2027-10-30 15:01:50.000000',1,'2027-10-29 15:01:50.000000','sandbox-0ef4b141598748a8b6472a2cd4741573',NULL);
INSERT INTO "messages" VALUES(75,'sms',4,NULL,4,7,26,NULL,NULL,'reply',0,NULL,'25/27 How often did your arm make it hard to enjoy good weather outside?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:01:52.000000',NULL,'2027-10-30 15:01:52.000000',1,'2027-10-29 15:01:52.000000','sandbox-23027ef946c04fac810fa47f6321d222',NULL);
INSERT INTO "messages" VALUES(76,'sms',4,NULL,4,7,27,NULL,NULL,'reply',0,NULL,'26/27 How often did your arm make it hard to feel close to your partner?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always
Or SKIP if it does not apply',NULL,1,'sent','2027-10-29 15:01:54.000000',NULL,'2027-10-30 15:01:54.000000',1,'2027-10-29 15:01:54.000000','sandbox-576e1ccbc6aa444db4d13bba865df235',NULL);
INSERT INTO "messages" VALUES(77,'sms',4,NULL,4,7,28,NULL,NULL,'reply',0,NULL,'27/27 How often did your arm get in the way of your plans, like trips or hobbies?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:01:56.000000',NULL,'2027-10-30 15:01:56.000000',1,'2027-10-29 15:01:56.000000','sandbox-70c39234b85846578fe77b2267a7e7dc',NULL);
INSERT INTO "messages" VALUES(78,'sms',4,NULL,4,NULL,NULL,NULL,NULL,'reply',0,NULL,'Thank you, that is all. Your care team will contact you if your answers need a closer look. We will text when your next check-in is due. Texts are not watched live: if you are worried, call 202-555-0100, or 911 in an emergency. To fix your last answer, reply BACK.',NULL,2,'sent','2027-10-29 15:01:58.000000',NULL,'2027-10-30 15:01:58.000000',1,'2027-10-29 15:01:58.000000','sandbox-4940958152fd4e7b8efde07e8cb3f61a',NULL);
INSERT INTO "messages" VALUES(79,'email',NULL,'nurse@clinic.example',4,NULL,NULL,2,NULL,'alert',0,NULL,NULL,NULL,0,'sent','2027-10-29 15:02:00.000000',NULL,NULL,1,'2027-10-29 15:02:00.000000','sandbox-93ce48257c5140aa9d31063e56e420e6',NULL);
INSERT INTO "messages" VALUES(80,'sms',4,NULL,4,NULL,NULL,NULL,NULL,'reply',0,NULL,'What you describe may need care today. Please call 202-555-0100 now. If the clinic is closed, get urgent care or call 911. Do not wait for a text back: texts are not watched live.',NULL,2,'sent','2027-10-29 15:02:00.000000',NULL,'2027-10-30 15:02:00.000000',1,'2027-10-29 15:02:00.000000','sandbox-17ffee85fcfe4fc8b029476903d17fc5',NULL);
INSERT INTO "messages" VALUES(81,'email',NULL,'nurse@clinic.example',NULL,NULL,NULL,3,NULL,'alert',0,NULL,NULL,NULL,0,'sent','2027-10-29 15:02:02.000000',NULL,NULL,1,'2027-10-29 15:02:02.000000','sandbox-d268624daabc4d1589f5f62f85bf50df',NULL);
INSERT INTO "messages" VALUES(82,'sms',5,NULL,NULL,NULL,NULL,NULL,NULL,'reply',0,NULL,'This is an automated number. If you need urgent help, call 911 now. In a crisis, you can call 988.',NULL,1,'sent','2027-10-29 15:02:02.000000',NULL,'2027-10-30 15:02:02.000000',1,'2027-10-29 15:02:02.000000','sandbox-5d0844ffad154c63a79634b6e58e4522',NULL);
INSERT INTO "messages" VALUES(83,'sms',6,NULL,NULL,NULL,NULL,NULL,NULL,'reply',0,NULL,'This is an automated number and we cannot help with your message here. In an emergency call 911.',NULL,1,'sent','2027-10-29 15:02:04.000000',NULL,'2027-10-30 15:02:04.000000',1,'2027-10-29 15:02:04.000000','sandbox-f1f0e01b436a4055858dd117cff11f54',NULL);
INSERT INTO "messages" VALUES(84,'sms',4,NULL,4,NULL,NULL,NULL,1,'follow_up',1,NULL,'Riverside Clinic: Hello Zoë, you have a visit with Zoë O''Neill on Friday, October 29, 2027 at 1:02 PM. Place: Zoë O''Neill. Reply CONFIRM if you can make it, or MOVE for another time.',NULL,3,'sent','2027-10-29 15:02:04.000000',NULL,'2027-10-29 17:02:04.000000',1,'2027-10-29 15:02:04.000000','sandbox-098d7fbb08bd4d93b30a524ad5d1bf41',NULL);
INSERT INTO "messages" VALUES(85,'sms',4,NULL,4,NULL,NULL,NULL,NULL,'staff',0,'a coordinator','Riverside Clinic: Zoë O''Neill',NULL,1,'sent','2027-10-29 15:02:04.000000',NULL,NULL,1,'2027-10-29 15:02:04.000000','sandbox-70bd75ebc4624bebaf5a772d2cbd4155',NULL);
INSERT INTO "messages" VALUES(86,'sms',7,NULL,6,8,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Wrong, it is time for your check-in: 13 short questions, about 5 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,1,'sent','2027-10-29 15:02:04.000000',NULL,NULL,1,'2027-10-29 15:02:04.000000','sandbox-229de1c9a9f942199b81cbc7f7aed435',NULL);
INSERT INTO "messages" VALUES(87,'email',NULL,'nurse@clinic.example',6,NULL,NULL,4,NULL,'alert',0,NULL,NULL,NULL,0,'sent','2027-10-29 15:02:06.000000',NULL,NULL,1,'2027-10-29 15:02:06.000000','sandbox-e187c2ea48d94309a33bf6c6a382991f',NULL);
INSERT INTO "messages" VALUES(88,'sms',7,NULL,6,NULL,NULL,NULL,NULL,'reply',0,NULL,'Sorry to have troubled you. We will stop texting this number.',NULL,1,'sent','2027-10-29 15:02:06.000000',NULL,'2027-10-30 15:02:06.000000',1,'2027-10-29 15:02:06.000000','sandbox-abecaea5eff24380a3788ff4b7c670ca',NULL);
INSERT INTO "messages" VALUES(89,'sms',8,NULL,7,9,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hola, Rosa. Es hora de su cuestionario: 13 preguntas breves, unos 5 minutos. Para empezar, responda con su año de nacimiento. O responda LUEGO, o STOP para darse de baja.',NULL,2,'sent','2027-10-29 15:02:06.000000',NULL,NULL,1,'2027-10-29 15:02:06.000000','sandbox-0d09ffed3f7c434a9a7c3fb7c47dfbc9',NULL);
INSERT INTO "messages" VALUES(90,'sms',8,NULL,7,9,2,NULL,NULL,'reply',0,NULL,'Piense en lo que ha sentido, por lo general, en las 4 semanas pasadas. Si tiene molestias en ambos lados, responda por el lado que esté peor. Responda con una cifra. También puede responder ATRAS, SALTAR o LUEGO.

1/13 En las 4 semanas pasadas, ¿ha sentido tirante la piel de la pierna?
0 Nada
1 Un poco
2 Algo
3 Bastante
4 Mucho',NULL,3,'sent','2027-10-29 15:02:08.000000',NULL,'2027-10-30 15:02:08.000000',1,'2027-10-29 15:02:08.000000','sandbox-728d68f3f57149d1b75dcf71bcec62e9',NULL);
INSERT INTO "messages" VALUES(91,'sms',8,NULL,7,9,3,NULL,NULL,'reply',0,NULL,'2/13 ¿Ha sentido tirante la piel justo encima del tobillo?
0 Nada
1 Un poco
2 Algo
3 Bastante
4 Mucho',NULL,1,'sent','2027-10-29 15:02:10.000000',NULL,'2027-10-30 15:02:10.000000',1,'2027-10-29 15:02:10.000000','sandbox-dad9dd6c4536492f8800566eaeb89a2e',NULL);
INSERT INTO "messages" VALUES(92,'sms',8,NULL,7,9,4,NULL,NULL,'reply',0,NULL,'3/13 ¿Ha sentido la pierna pesada?
0 Nada
1 Un poco
2 Algo
3 Bastante
4 Mucho',NULL,1,'sent','2027-10-29 15:02:12.000000',NULL,'2027-10-30 15:02:12.000000',1,'2027-10-29 15:02:12.000000','sandbox-b81932dc0bb44291a5dc8d5d70bf2f1a',NULL);
INSERT INTO "messages" VALUES(93,'sms',8,NULL,7,9,5,NULL,NULL,'reply',0,NULL,'4/13 ¿Ha tenido dolor o molestias en la pierna?
0 Nada
1 Un poco
2 Algo
3 Bastante
4 Mucho',NULL,1,'sent','2027-10-29 15:02:14.000000',NULL,'2027-10-30 15:02:14.000000',1,'2027-10-29 15:02:14.000000','sandbox-928de22f19944cc9b4cd1c81389b8807',NULL);
INSERT INTO "messages" VALUES(94,'sms',8,NULL,7,9,6,NULL,NULL,'reply',0,NULL,'5/13 ¿Ha notado la pierna claramente menos gruesa al levantarse que por la tarde?
0 Nada
1 Un poco
2 Algo
3 Bastante
4 Mucho',NULL,1,'sent','2027-10-29 15:02:16.000000',NULL,'2027-10-30 15:02:16.000000',1,'2027-10-29 15:02:16.000000','sandbox-e723a7af59c74d4fbfa0a5a852269023',NULL);
INSERT INTO "messages" VALUES(95,'sms',8,NULL,7,9,7,NULL,NULL,'reply',0,NULL,'6/13 En las 4 semanas pasadas, ¿se le ha hinchado el pie?
0 Nada
1 Un poco
2 Algo
3 Bastante
4 Mucho',NULL,1,'sent','2027-10-29 15:02:18.000000',NULL,'2027-10-30 15:02:18.000000',1,'2027-10-29 15:02:18.000000','sandbox-85df51ed00f84c48bc063df095c0aee3',NULL);
INSERT INTO "messages" VALUES(96,'sms',8,NULL,7,9,8,NULL,NULL,'reply',0,NULL,'7/13 ¿Se le ha hinchado el tobillo?
0 Nada
1 Un poco
2 Algo
3 Bastante
4 Mucho',NULL,1,'sent','2027-10-29 15:02:20.000000',NULL,'2027-10-30 15:02:20.000000',1,'2027-10-29 15:02:20.000000','sandbox-83e8887a8a324245aed45843d228550d',NULL);
INSERT INTO "messages" VALUES(97,'sms',8,NULL,7,9,9,NULL,NULL,'reply',0,NULL,'8/13 ¿Se le ha hinchado la parte baja de la pierna o la rodilla?
0 Nada
1 Un poco
2 Algo
3 Bastante
4 Mucho',NULL,1,'sent','2027-10-29 15:02:22.000000',NULL,'2027-10-30 15:02:22.000000',1,'2027-10-29 15:02:22.000000','sandbox-5ec5687b92c94e95a227c97788ab5069',NULL);
INSERT INTO "messages" VALUES(98,'sms',8,NULL,7,9,10,NULL,NULL,'reply',0,NULL,'9/13 ¿Se le ha hinchado el muslo?
0 Nada
1 Un poco
2 Algo
3 Bastante
4 Mucho',NULL,1,'sent','2027-10-29 15:02:24.000000',NULL,'2027-10-30 15:02:24.000000',1,'2027-10-29 15:02:24.000000','sandbox-6b3c56fa3dec44eba29f85eac15940ef',NULL);
INSERT INTO "messages" VALUES(99,'sms',8,NULL,7,9,11,NULL,NULL,'reply',0,NULL,'10/13 En las 4 semanas pasadas, ¿se le han hinchado las nalgas?
0 Nada
1 Un poco
2 Algo
3 Bastante
4 Mucho',NULL,1,'sent','2027-10-29 15:02:26.000000',NULL,'2027-10-30 15:02:26.000000',1,'2027-10-29 15:02:26.000000','sandbox-5abd254756bf44af811509844a00e331',NULL);
INSERT INTO "messages" VALUES(100,'sms',8,NULL,7,9,12,NULL,NULL,'reply',0,NULL,'11/13 ¿Se le ha hinchado la cadera (el costado, debajo de la cintura)?
0 Nada
1 Un poco
2 Algo
3 Bastante
4 Mucho',NULL,1,'sent','2027-10-29 15:02:28.000000',NULL,'2027-10-30 15:02:28.000000',1,'2027-10-29 15:02:28.000000','sandbox-9c1f395257c941a2936e5df3b57ed748',NULL);
INSERT INTO "messages" VALUES(101,'sms',8,NULL,7,9,13,NULL,NULL,'reply',0,NULL,'12/13 ¿Se le ha hinchado el vientre, debajo del ombligo?
0 Nada
1 Un poco
2 Algo
3 Bastante
4 Mucho',NULL,1,'sent','2027-10-29 15:02:30.000000',NULL,'2027-10-30 15:02:30.000000',1,'2027-10-29 15:02:30.000000','sandbox-c305121467474217970d55f8e4eceeb7',NULL);
INSERT INTO "messages" VALUES(102,'sms',8,NULL,7,9,14,NULL,NULL,'reply',0,NULL,'13/13 ¿Se le ha hinchado la zona genital?
0 Nada
1 Un poco
2 Algo
3 Bastante
4 Mucho',NULL,1,'sent','2027-10-29 15:02:32.000000',NULL,'2027-10-30 15:02:32.000000',1,'2027-10-29 15:02:32.000000','sandbox-1b84873c4e5d448c909cc032e303e871',NULL);
INSERT INTO "messages" VALUES(103,'email',NULL,'nurse@clinic.example',7,NULL,NULL,5,NULL,'alert',0,NULL,NULL,NULL,0,'sent','2027-10-29 15:02:34.000000',NULL,NULL,1,'2027-10-29 15:02:34.000000','sandbox-84930221cb7f4bf7a5b9ba9a4f76a0a8',NULL);
INSERT INTO "messages" VALUES(104,'sms',8,NULL,7,NULL,NULL,NULL,NULL,'reply',0,NULL,'Gracias, eso es todo. Su equipo de salud va a comunicarse con usted si hace falta revisar sus respuestas. Le escribiremos para el siguiente cuestionario. Nadie lee estos mensajes al momento: si algo le preocupa, llame al 202-555-0100, o al 911 en una emergencia. Para corregir su respuesta final, responda ATRAS.',NULL,3,'sent','2027-10-29 15:02:34.000000',NULL,'2027-10-30 15:02:34.000000',1,'2027-10-29 15:02:34.000000','sandbox-d63eefc1d72647f4b915e7f7ed29fc5b',NULL);
INSERT INTO "messages" VALUES(105,'sms',8,NULL,7,NULL,NULL,NULL,NULL,'reply',0,NULL,'Hemos pasado su mensaje al centro. Nadie lee estos mensajes al momento: si no puede esperar, llame al 202-555-0100. Ahora no tiene un cuestionario abierto. Para empezar uno, responda REVISAR.',NULL,2,'sent','2027-10-29 15:02:36.000000',NULL,'2027-10-30 15:02:36.000000',1,'2027-10-29 15:02:36.000000','sandbox-86591aded38a46b4a3dc35ffc7a31870',NULL);
INSERT INTO "messages" VALUES(106,'sms',9,NULL,8,10,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Changes, it is time for your check-in: 13 short questions, about 5 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,1,'sent','2027-10-29 15:02:36.000000',NULL,NULL,1,'2027-10-29 15:02:36.000000','sandbox-39488e2a13bc456aa23dfe2c918490ae',NULL);
INSERT INTO "messages" VALUES(107,'sms',9,NULL,8,10,2,NULL,NULL,'reply',0,NULL,'Think about how you have been on average over the past 4 weeks. If both sides of your body are affected, answer for the worse side. Reply with a number. You can also reply BACK, SKIP or LATER.

1/13 In the past 4 weeks, has the skin on your leg felt tight?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,3,'sent','2027-10-29 15:02:38.000000',NULL,'2027-10-30 15:02:38.000000',1,'2027-10-29 15:02:38.000000','sandbox-e384ae498b134af9a4b684c17eb610b3',NULL);
INSERT INTO "messages" VALUES(108,'sms',9,NULL,8,10,3,NULL,NULL,'reply',0,NULL,'2/13 Has the skin just above your ankle felt tight?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:02:40.000000',NULL,'2027-10-30 15:02:40.000000',1,'2027-10-29 15:02:40.000000','sandbox-da0b76d8d9bf43d894d31a1a510a7b5b',NULL);
INSERT INTO "messages" VALUES(109,'sms',9,NULL,8,10,4,NULL,NULL,'reply',0,NULL,'3/13 Has your leg felt heavy?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:02:42.000000',NULL,'2027-10-30 15:02:42.000000',1,'2027-10-29 15:02:42.000000','sandbox-3d46cfe7fc9c4ad1b910b52eb1195b38',NULL);
INSERT INTO "messages" VALUES(110,'sms',9,NULL,8,10,5,NULL,NULL,'reply',0,NULL,'4/13 Has your leg been sore or uncomfortable?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:02:44.000000',NULL,'2027-10-30 15:02:44.000000',1,'2027-10-29 15:02:44.000000','sandbox-a14dbd7718bb4770bddf9108fe4b752f',NULL);
INSERT INTO "messages" VALUES(111,'sms',9,NULL,8,10,6,NULL,NULL,'reply',0,NULL,'5/13 Has your leg been clearly smaller first thing in the morning than later in the day?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:02:46.000000',NULL,'2027-10-30 15:02:46.000000',1,'2027-10-29 15:02:46.000000','sandbox-b62b45cf85c44db099ab9d0c87626fa2',NULL);
INSERT INTO "messages" VALUES(112,'sms',9,NULL,8,10,7,NULL,NULL,'reply',0,NULL,'6/13 In the past 4 weeks, has your foot been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:02:48.000000',NULL,'2027-10-30 15:02:48.000000',1,'2027-10-29 15:02:48.000000','sandbox-aef2613364db44ca80f5d5dcdd40003f',NULL);
INSERT INTO "messages" VALUES(113,'sms',9,NULL,8,10,8,NULL,NULL,'reply',0,NULL,'7/13 Has your ankle been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:02:50.000000',NULL,'2027-10-30 15:02:50.000000',1,'2027-10-29 15:02:50.000000','sandbox-6cc0fb41c60d40619b83c65b167a7851',NULL);
INSERT INTO "messages" VALUES(114,'sms',9,NULL,8,10,9,NULL,NULL,'reply',0,NULL,'8/13 Has your lower leg or knee been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:02:52.000000',NULL,'2027-10-30 15:02:52.000000',1,'2027-10-29 15:02:52.000000','sandbox-3205b2e548ec4e9b86e98f62f20dcf60',NULL);
INSERT INTO "messages" VALUES(115,'sms',9,NULL,8,10,10,NULL,NULL,'reply',0,NULL,'9/13 Has your thigh (upper leg) been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:02:54.000000',NULL,'2027-10-30 15:02:54.000000',1,'2027-10-29 15:02:54.000000','sandbox-ba5ad8e9e3ce48f88479ca0fd8546bf5',NULL);
INSERT INTO "messages" VALUES(116,'sms',9,NULL,8,10,11,NULL,NULL,'reply',0,NULL,'10/13 In the past 4 weeks, have your buttocks been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:02:56.000000',NULL,'2027-10-30 15:02:56.000000',1,'2027-10-29 15:02:56.000000','sandbox-fed50e02a9284321ab1d22e3ebaf0a0c',NULL);
INSERT INTO "messages" VALUES(117,'sms',9,NULL,8,10,12,NULL,NULL,'reply',0,NULL,'11/13 Has your hip (your side, below the waist) been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:02:58.000000',NULL,'2027-10-30 15:02:58.000000',1,'2027-10-29 15:02:58.000000','sandbox-a26ece68280040ae8ca3faab195e8aa8',NULL);
INSERT INTO "messages" VALUES(118,'sms',9,NULL,8,10,13,NULL,NULL,'reply',0,NULL,'12/13 Has your belly been swollen below the belly button?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:03:00.000000',NULL,'2027-10-30 15:03:00.000000',1,'2027-10-29 15:03:00.000000','sandbox-4407158271dd4498bf5419ab6477618a',NULL);
INSERT INTO "messages" VALUES(119,'sms',9,NULL,8,10,14,NULL,NULL,'reply',0,NULL,'13/13 Has your genital area (private parts) been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:03:02.000000',NULL,'2027-10-30 15:03:02.000000',1,'2027-10-29 15:03:02.000000','sandbox-aa11e2c09afc4cf8878a3a040f19dbb8',NULL);
INSERT INTO "messages" VALUES(120,'sms',9,NULL,8,NULL,NULL,NULL,NULL,'reply',0,NULL,'Thank you, that is all. Your care team will contact you if your answers need a closer look. We will text when your next check-in is due. Texts are not watched live: if you are worried, call 202-555-0100, or 911 in an emergency. To fix your last answer, reply BACK.',NULL,2,'sent','2027-10-29 15:03:04.000000',NULL,'2027-10-30 15:03:04.000000',1,'2027-10-29 15:03:04.000000','sandbox-22fd821075e74911b62a59ec41473141',NULL);
INSERT INTO "messages" VALUES(121,'sms',9,NULL,8,11,2,NULL,NULL,'reply',0,NULL,'Going back one.

13/13 Has your genital area (private parts) been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:03:06.000000',NULL,'2027-10-30 15:03:06.000000',1,'2027-10-29 15:03:06.000000','sandbox-943a630d54af4fd1af1d4822c60654ae',NULL);
INSERT INTO "messages" VALUES(122,'sms',9,NULL,8,NULL,NULL,NULL,NULL,'reply',0,NULL,'Recorded: 0 Not at all. Thank you. Your answers have been updated.',NULL,1,'sent','2027-10-29 15:03:08.000000',NULL,'2027-10-30 15:03:08.000000',1,'2027-10-29 15:03:08.000000','sandbox-5d28aaefffcf4e769077258c4ce89afd',NULL);
INSERT INTO "messages" VALUES(123,'telegram',10,NULL,9,12,1,NULL,NULL,'reply',0,NULL,'Riverside Clinic: Hello Half, it is time for your check-in: 27 short questions, about 9 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.','{"buttons": [[["Start", "c:12:1:1"]], [["Later", "c:12:1:later"]]]}',0,'sent','2027-10-29 15:03:08.000000',NULL,'2027-10-30 15:03:08.000000',1,'2027-10-29 15:03:08.000000','sandbox-d36875461bfc4a5fab3fc8c435874e74',NULL);
INSERT INTO "messages" VALUES(124,'telegram',10,NULL,9,12,2,NULL,NULL,'reply',0,NULL,'These questions are about life with your affected arm. For each one, think about how often it was true in the past 4 weeks. Reply with a number. You can also reply BACK, SKIP or LATER.

1/27 In the past 4 weeks, how often was it hard to get your arm comfortable and fall asleep?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always','{"buttons": [[["1 Never", "c:12:2:1"]], [["2 Rarely", "c:12:2:2"]], [["3 Sometimes", "c:12:2:3"]], [["4 Often", "c:12:2:4"]], [["5 Always", "c:12:2:5"]], [["Skip", "c:12:2:skip"]]]}',0,'sent','2027-10-29 15:03:10.000000',NULL,'2027-10-30 15:03:10.000000',1,'2027-10-29 15:03:10.000000','sandbox-5e3501393b644b9fa6c4be684f24a839',NULL);
INSERT INTO "messages" VALUES(125,'telegram',10,NULL,9,12,3,NULL,NULL,'reply',0,NULL,'2/27 How often did your arm make it hard to wash, or to do your hair or make-up?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always','{"buttons": [[["1 Never", "c:12:3:1"]], [["2 Rarely", "c:12:3:2"]], [["3 Sometimes", "c:12:3:3"]], [["4 Often", "c:12:3:4"]], [["5 Always", "c:12:3:5"]], [["Back", "c:12:3:back"], ["Skip", "c:12:3:skip"]]]}',0,'sent','2027-10-29 15:03:12.000000',NULL,'2027-10-30 15:03:12.000000',1,'2027-10-29 15:03:12.000000','sandbox-5a31b76efb3c43d098e19f0be0e3365f',NULL);
INSERT INTO "messages" VALUES(126,'telegram',10,NULL,9,12,4,NULL,NULL,'reply',0,NULL,'Skipped.

3/27 How often did your arm make it hard to grip things, like a door handle or tap?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always','{"buttons": [[["1 Never", "c:12:4:1"]], [["2 Rarely", "c:12:4:2"]], [["3 Sometimes", "c:12:4:3"]], [["4 Often", "c:12:4:4"]], [["5 Always", "c:12:4:5"]], [["Back", "c:12:4:back"], ["Skip", "c:12:4:skip"]]]}',0,'sent','2027-10-29 15:03:14.000000',NULL,'2027-10-30 15:03:14.000000',1,'2027-10-29 15:03:14.000000','sandbox-83ee428a6e3441ddb2cc146069094a1f',NULL);
INSERT INTO "messages" VALUES(127,'telegram',10,NULL,9,12,4,NULL,NULL,'reply',0,NULL,'We have passed your message to the clinic. Texts are not watched live: if it cannot wait, call 202-555-0100.

3/27 How often did your arm make it hard to grip things, like a door handle or tap?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always','{"buttons": [[["1 Never", "c:12:4:1"]], [["2 Rarely", "c:12:4:2"]], [["3 Sometimes", "c:12:4:3"]], [["4 Often", "c:12:4:4"]], [["5 Always", "c:12:4:5"]], [["Back", "c:12:4:back"], ["Skip", "c:12:4:skip"]]]}',0,'sent','2027-10-29 15:03:16.000000',NULL,'2027-10-30 15:03:16.000000',1,'2027-10-29 15:03:16.000000','sandbox-dbc22c3b9bee44bdb5dd6260e3a89a2e',NULL);
INSERT INTO "messages" VALUES(128,'sms',8,NULL,10,13,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Same, it is time for your check-in: 3 short questions, about 2 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,1,'sent','2027-10-29 15:03:16.000000',NULL,NULL,1,'2027-10-29 15:03:16.000000','sandbox-af94006911f74d9fbae20774e18b82bc',NULL);
INSERT INTO "messages" VALUES(145,'sms',13,NULL,12,15,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Not, it is time for your check-in: 13 short questions, about 5 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,1,'queued','2027-10-29 15:04:44.000000','2027-10-29 15:04:44.000000',NULL,0,NULL,NULL,NULL);
INSERT INTO "messages" VALUES(146,'email',NULL,'kim@clinic.example',NULL,NULL,NULL,3,NULL,'escalation',0,NULL,NULL,NULL,0,'sent','2027-10-29 16:04:44.000000',NULL,NULL,1,'2027-10-29 16:04:44.000000','sandbox-bb885954a9e54f758096f47982bce3fe',NULL);
INSERT INTO "messages" VALUES(147,'email',NULL,'lee@clinic.example',NULL,NULL,NULL,NULL,NULL,'inbox',1,NULL,NULL,NULL,0,'sent','2027-10-29 16:04:44.000000',NULL,NULL,1,'2027-10-29 16:04:44.000000','sandbox-cc0d3e215ea24f448fcdad4a4ebbe7d7',NULL);
INSERT INTO "messages" VALUES(148,'email',NULL,'lee@clinic.example',NULL,NULL,NULL,NULL,NULL,'notice',1,NULL,NULL,NULL,0,'sent','2027-10-29 16:04:44.000000',NULL,NULL,1,'2027-10-29 16:04:44.000000','sandbox-393204026b264ea89c23c26b56eaa3b5',NULL);
CREATE TABLE missed_cycles (
	id INTEGER NOT NULL, 
	patient_id INTEGER NOT NULL, 
	instrument TEXT NOT NULL, 
	due_on DATE NOT NULL, 
	reason TEXT NOT NULL, 
	CONSTRAINT pk_missed_cycles PRIMARY KEY (id), 
	CONSTRAINT fk_missed_cycles_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE
);
INSERT INTO "missed_cycles" VALUES(1,1,'lel','2027-04-04','opted_out');
INSERT INTO "missed_cycles" VALUES(2,2,'lel','2027-01-04','no_consent');
INSERT INTO "missed_cycles" VALUES(3,2,'lel','2027-04-04','no_consent');
INSERT INTO "missed_cycles" VALUES(4,1,'lel','2027-07-03','opted_out');
INSERT INTO "missed_cycles" VALUES(5,2,'lel','2027-07-03','no_consent');
CREATE TABLE notes (
	id INTEGER NOT NULL, 
	patient_id INTEGER NOT NULL, 
	text TEXT NOT NULL, 
	at DATETIME NOT NULL, 
	author TEXT NOT NULL, 
	CONSTRAINT pk_notes PRIMARY KEY (id), 
	CONSTRAINT fk_notes_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE
);
INSERT INTO "notes" VALUES(1,4,'Zoë O''Neill','2027-10-29 15:02:04.000000','a coordinator');
CREATE TABLE notices (
	"key" TEXT NOT NULL, 
	text TEXT NOT NULL, 
	raised_at DATETIME NOT NULL, 
	until DATETIME NOT NULL, 
	CONSTRAINT pk_notices PRIMARY KEY ("key")
);
INSERT INTO "notices" VALUES('sms:off','Messages are waiting because the sms channel is not set up.','2027-10-29 16:04:44.000000','2027-10-29 16:06:44.000000');
CREATE TABLE own_instruments (
	"key" TEXT NOT NULL, 
	source TEXT NOT NULL, 
	added_at DATETIME NOT NULL, 
	CONSTRAINT pk_own_instruments PRIMARY KEY ("key")
);
INSERT INTO "own_instruments" VALUES('sleeve-comfort','# An invented questionnaire that shows the format. Add it with: limbcheck instruments add FILE
key = "sleeve-comfort"
name = "Sleeve comfort"
owner = "An example clinic"
recall_days = 7

answers = { low = 0, high = 3 }
items = [
    "Slipping",
    "Sore skin",
    { topic = "Worn all day", higher_is_better = true, optional = true },
]

[[scales]]
key = "total"
name = "Trouble with the sleeve"
method = "sum"
higher_is_better = false
cutoff = 4
worsening = 3

[wording.en]
instructions = "These questions are about your compression sleeve in the past week."
labels = { 0 = "Never", 1 = "Some days", 2 = "Most days", 3 = "Every day" }
questions = [
    "How often did your sleeve slip down?",
    "How often did it leave your skin sore?",
    "How often could you wear it all day?",
]
','2026-12-21 08:14:41.680170');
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
INSERT INTO "patients" VALUES(1,'stopped','Opted Out','opted out',NULL,'America/New_York','en','sms',1,NULL,NULL,'active','given','2027-01-04 15:00:00.000000');
INSERT INTO "patients" VALUES(2,'declined','Says No','says no',NULL,'America/New_York','en','sms',2,NULL,NULL,'active','declined','2027-01-04 15:00:02.000000');
INSERT INTO "patients" VALUES(3,'silent','Never Answers','never answers',NULL,'America/New_York','en','sms',3,NULL,NULL,'active','given','2027-07-23 15:00:04.000000');
INSERT INTO "patients" VALUES(4,'Zoë O''Neill','Zoë O''Neill','zoe o''neill',NULL,'America/New_York','en','sms',4,NULL,NULL,'active','given','2027-07-31 15:00:04.000000');
INSERT INTO "patients" VALUES(5,'unlinked','Zoë O''Neill','zoe o''neill',NULL,'America/New_York','en','telegram',NULL,NULL,NULL,'active','needed','2027-10-29 15:02:04.000000');
INSERT INTO "patients" VALUES(6,'held','Wrong Number','wrong number',NULL,'America/New_York','en','sms',7,NULL,NULL,'active','given','2027-10-29 15:02:04.000000');
INSERT INTO "patients" VALUES(7,'es','Rosa Muñoz','rosa munoz','1951-03-09','America/New_York','es','sms',8,NULL,NULL,'active','given','2027-10-29 15:02:06.000000');
INSERT INTO "patients" VALUES(8,'amended','Changes Her Mind','changes her mind',NULL,'America/New_York','en','sms',9,NULL,NULL,'active','given','2027-10-29 15:02:36.000000');
INSERT INTO "patients" VALUES(9,'halfway','Half Way','half way',NULL,'America/New_York','en','telegram',10,NULL,NULL,'active','given','2027-10-29 15:03:08.000000');
INSERT INTO "patients" VALUES(10,'shared','Same Phone','same phone',NULL,'America/New_York','en','sms',8,NULL,NULL,'active','given','2027-10-29 15:03:16.000000');
INSERT INTO "patients" VALUES(12,'queued','Not Yet Texted','not yet texted',NULL,'America/New_York','en','sms',13,NULL,NULL,'active','given','2027-10-29 15:04:44.000000');
CREATE TABLE preferences (
	"key" TEXT NOT NULL, 
	value JSON NOT NULL, 
	CONSTRAINT pk_preferences PRIMARY KEY ("key")
);
INSERT INTO "preferences" VALUES('thresholds:sleeve-comfort','{}');
INSERT INTO "preferences" VALUES('thresholds:lel','{"total": {"cutoff": 6.5}}');
INSERT INTO "preferences" VALUES('alert_to','["lee@clinic.example"]');
INSERT INTO "preferences" VALUES('escalate_to','["kim@clinic.example"]');
INSERT INTO "preferences" VALUES('texts:en','{"closing": "That is all for today."}');
CREATE TABLE receipts (
	channel TEXT NOT NULL, 
	provider_id TEXT NOT NULL, 
	at DATETIME NOT NULL, 
	CONSTRAINT pk_receipts PRIMARY KEY (channel, provider_id)
)
 WITHOUT ROWID

;
INSERT INTO "receipts" VALUES('sms','06249e2f42fa44fb8590ff2cec313eba','2027-10-29 15:00:40.000000');
INSERT INTO "receipts" VALUES('sms','06aa37ad1e7c4bbfbe4b8570cdf6ab13','2027-10-29 15:03:08.000000');
INSERT INTO "receipts" VALUES('sms','0b1e5d73b5314f799842a7dbe8ad3582','2027-10-29 15:02:22.000000');
INSERT INTO "receipts" VALUES('sms','0b6927a3c6b24279bc02edad81814d02','2027-01-04 15:00:02.000000');
INSERT INTO "receipts" VALUES('sms','0edc164c36c44987ac87f5c5e798874e','2027-10-29 15:01:26.000000');
INSERT INTO "receipts" VALUES('sms','0fca7178446d40f78b9ec0434c5407ea','2027-10-29 15:03:18.000000');
INSERT INTO "receipts" VALUES('sms','13ac98211ba545718d11f5a75d05e6ca','2027-10-29 15:00:36.000000');
INSERT INTO "receipts" VALUES('sms','14776caf38b6448aa9be129f4c1cb78b','2027-10-29 15:01:50.000000');
INSERT INTO "receipts" VALUES('sms','1b1b9fe490554ee3a144978d83a13b49','2027-10-29 15:03:24.000000');
INSERT INTO "receipts" VALUES('sms','1e22e1fe0cbd4c358889b348ffecf2fe','2027-07-31 15:00:32.000000');
INSERT INTO "receipts" VALUES('sms','1fb7a1d4421a45aaa2fd4327f37cf339','2027-10-29 15:00:38.000000');
INSERT INTO "receipts" VALUES('sms','1fd666da88e44aaab6368d7bea82a035','2027-10-29 15:01:46.000000');
INSERT INTO "receipts" VALUES('sms','205c37785e534758a28ec245c55cb094','2027-10-29 15:02:26.000000');
INSERT INTO "receipts" VALUES('sms','21bdac1b52a44ed58e1036b554831ae6','2027-01-04 15:00:04.000000');
INSERT INTO "receipts" VALUES('sms','2c6393b5dcb54fa294bfe49e0d9d3c1d','2027-10-29 15:02:44.000000');
INSERT INTO "receipts" VALUES('sms','2cda25d84032466ba89f1966dbf75bfe','2027-10-29 15:02:58.000000');
INSERT INTO "receipts" VALUES('sms','2f0f240d6be64b06909dd1ed01b3450d','2027-10-29 15:02:30.000000');
INSERT INTO "receipts" VALUES('sms','3024c59c068c4a6fb6b67c6783e65be7','2027-10-29 15:02:10.000000');
INSERT INTO "receipts" VALUES('sms','31be6652962248ef871a2e34e77adad2','2027-10-29 15:01:58.000000');
INSERT INTO "receipts" VALUES('sms','348f5050010a4e968833c01b0bc20600','2027-10-29 15:00:54.000000');
INSERT INTO "receipts" VALUES('sms','3547a82ae3b8461994c284c1ba4c46c7','2027-07-31 15:00:18.000000');
INSERT INTO "receipts" VALUES('sms','3a6f83b9d4c54bc99e1fcc326ef3c837','2027-10-29 15:01:00.000000');
INSERT INTO "receipts" VALUES('sms','3bf2223bc0404f3b8ff81864491d75bc','2027-10-29 15:00:56.000000');
INSERT INTO "receipts" VALUES('sms','3c94f784f10949449be3a2b421623f00','2027-10-29 15:03:42.000000');
INSERT INTO "receipts" VALUES('sms','3d5157cd6d334ed38d54d8c344c0c02d','2027-10-29 15:01:02.000000');
INSERT INTO "receipts" VALUES('sms','3fefd399d7114cd7ad6ba742e613c48e','2027-10-29 15:02:38.000000');
INSERT INTO "receipts" VALUES('sms','4265d7453aa04565aaab2e4952febc7f','2027-10-29 15:03:28.000000');
INSERT INTO "receipts" VALUES('sms','4311e4dd65884eb3811b072824b9be2b','2027-10-29 15:01:04.000000');
INSERT INTO "receipts" VALUES('sms','43e4310d15f846b78e4905db762b0644','2027-10-29 15:01:40.000000');
INSERT INTO "receipts" VALUES('sms','44459663d0af410ca69b171a1268bd88','2027-10-29 15:00:34.000000');
INSERT INTO "receipts" VALUES('sms','46ad88a2c5414ca6a976c1a6dd8fd0a2','2027-10-29 15:01:32.000000');
INSERT INTO "receipts" VALUES('sms','4b7d9d99c9c14ebfac3ce5657069024f','2027-10-29 15:02:00.000000');
INSERT INTO "receipts" VALUES('sms','4bf36de49fb34bd7a7c4efcfe79a1b47','2027-10-29 15:03:02.000000');
INSERT INTO "receipts" VALUES('sms','4df82a1d42d147ef93d0812de8300f8d','2027-10-29 15:01:16.000000');
INSERT INTO "receipts" VALUES('sms','4e3cf7235f9345a6bd168ffbcd9376f7','2027-10-29 15:01:08.000000');
INSERT INTO "receipts" VALUES('sms','4ecd680a81604fb6a371b8e45b73a28e','2027-10-29 15:01:34.000000');
INSERT INTO "receipts" VALUES('sms','547c8d689b454731be6a520e0da89a90','2027-07-31 15:00:08.000000');
INSERT INTO "receipts" VALUES('sms','5511c2b14a424efd8a18b6af5dc71f27','2027-10-29 15:01:22.000000');
INSERT INTO "receipts" VALUES('sms','555ea1560f4f4bb1b0198d3e7ad4aeec','2027-10-29 15:02:48.000000');
INSERT INTO "receipts" VALUES('sms','565eeda7659b49b69b3682ebfb2d9ef0','2027-10-29 15:02:24.000000');
INSERT INTO "receipts" VALUES('sms','572b52065a7b4080bb8cfcde5bf0a05e','2027-10-29 15:03:36.000000');
INSERT INTO "receipts" VALUES('sms','57357311bdff4e74bca36a31760a117d','2027-07-31 15:00:12.000000');
INSERT INTO "receipts" VALUES('sms','60cac3304228427b94cda600715985cf','2027-10-29 15:03:38.000000');
INSERT INTO "receipts" VALUES('sms','625c00942ece40e98a4b8a68dfd006bb','2027-10-29 15:01:30.000000');
INSERT INTO "receipts" VALUES('sms','62e9150e7fbd428e8061417f23b2cde5','2027-07-31 15:00:20.000000');
INSERT INTO "receipts" VALUES('sms','63304900a54942dd90347602fcc73fd2','2027-10-29 15:03:44.000000');
INSERT INTO "receipts" VALUES('sms','6823e62d5702434898ecf334630b48e9','2027-10-29 15:00:42.000000');
INSERT INTO "receipts" VALUES('sms','712929db6eb4405493a44cff34a3085d','2027-10-29 15:01:42.000000');
INSERT INTO "receipts" VALUES('sms','71e72fb651bf4883a50b68583c4d1d6b','2027-10-29 15:01:12.000000');
INSERT INTO "receipts" VALUES('sms','73383dcdd07847538b4e8129d02e3076','2027-10-29 15:00:48.000000');
INSERT INTO "receipts" VALUES('sms','74010fc8dca8498782a482d99560bb6b','2027-10-29 15:03:22.000000');
INSERT INTO "receipts" VALUES('sms','7eee008160e24d61bcb8321ea1d4ba48','2027-07-31 15:00:06.000000');
INSERT INTO "receipts" VALUES('sms','7fe7b801ccc3495997bf68152d023b4e','2027-07-31 15:00:30.000000');
INSERT INTO "receipts" VALUES('sms','81bc9195534d41b59a1cb674e11892a9','2027-10-29 15:02:42.000000');
INSERT INTO "receipts" VALUES('sms','81c605d62dcf40eca45c424adb5a7304','2027-10-29 15:02:56.000000');
INSERT INTO "receipts" VALUES('sms','81ef71c403ca4de984b0d216ee9e404e','2027-10-29 15:03:04.000000');
INSERT INTO "receipts" VALUES('sms','862531d096e9479d877f3ae7026e0ef8','2027-10-29 15:03:40.000000');
INSERT INTO "receipts" VALUES('sms','86871b0cd2874f009da57c4b528ed5b0','2027-10-29 15:02:16.000000');
INSERT INTO "receipts" VALUES('sms','888429d7d90742839d3659434b36d3b3','2027-07-31 15:00:24.000000');
INSERT INTO "receipts" VALUES('sms','88c2a00e97c843729604db4d6f8bbcae','2027-07-31 15:00:26.000000');
INSERT INTO "receipts" VALUES('sms','89519243149d4f70b83f0a1e4d5b43f4','2027-10-29 15:01:38.000000');
INSERT INTO "receipts" VALUES('sms','8967e9bf6dcd461ea24e60404c893a81','2027-10-29 15:03:32.000000');
INSERT INTO "receipts" VALUES('sms','89e40e5f15054bf585915d13ec650bce','2027-10-29 15:02:50.000000');
INSERT INTO "receipts" VALUES('sms','8a09d58ae33b4bb99de73abcd7e7629d','2027-10-29 15:00:44.000000');
INSERT INTO "receipts" VALUES('sms','8dd129117f7444c1813dea2634c4630a','2027-10-29 15:02:12.000000');
INSERT INTO "receipts" VALUES('sms','921e51d05d8f4ed58ead91aaf9c07a78','2027-10-29 15:02:52.000000');
INSERT INTO "receipts" VALUES('sms','92e2ad4882af4653abad321930a1f091','2027-10-29 15:03:30.000000');
INSERT INTO "receipts" VALUES('sms','990933f1613b44289a53447dd09b19f6','2027-10-29 15:01:44.000000');
INSERT INTO "receipts" VALUES('sms','9a1ba55230ae4bd9adc46c7a26e4d7e1','2027-10-29 15:00:46.000000');
INSERT INTO "receipts" VALUES('sms','9bc500a0fe864229bb8b9384f0008bf2','2027-10-29 15:01:20.000000');
INSERT INTO "receipts" VALUES('sms','9c6f30631a6f47ec8c5d586787ca83db','2027-10-29 15:03:00.000000');
INSERT INTO "receipts" VALUES('sms','9e8219378dc54046b972657ad856b83f','2027-10-29 15:01:14.000000');
INSERT INTO "receipts" VALUES('sms','9efb0dad7d5441d6a92f742b098e729a','2027-07-31 15:00:16.000000');
INSERT INTO "receipts" VALUES('sms','a3345fb9470546caa4c359951dcb9795','2027-10-29 15:02:32.000000');
INSERT INTO "receipts" VALUES('sms','a524c37c486a47dd8ce2fedbe0539087','2027-10-29 15:02:08.000000');
INSERT INTO "receipts" VALUES('sms','a7e10be68b9b4f8b810c910092e60a1a','2027-10-29 15:02:02.000000');
INSERT INTO "receipts" VALUES('sms','ab8cf549f3734c4d907357f78949fa6b','2027-10-29 15:00:52.000000');
INSERT INTO "receipts" VALUES('sms','ac9fbaff2290450abc230ebda3cc87bf','2027-10-29 15:03:26.000000');
INSERT INTO "receipts" VALUES('sms','b0a6c6d89fe949e597bd53c0061bf1f0','2027-10-29 15:02:06.000000');
INSERT INTO "receipts" VALUES('sms','b0b58d05284f4b29b783b2e78ebf660b','2027-10-29 15:01:52.000000');
INSERT INTO "receipts" VALUES('sms','b495349c52444345b21605ddd482ab89','2027-10-29 15:01:06.000000');
INSERT INTO "receipts" VALUES('sms','b729c6ed72d24f188808410b5e73de5b','2027-10-29 15:01:36.000000');
INSERT INTO "receipts" VALUES('sms','bb245bcbf9ea4300a3656b2d9a62fd77','2027-10-29 15:02:14.000000');
INSERT INTO "receipts" VALUES('sms','bc19c0f4a65544008f52f71501e20d90','2027-10-29 15:01:18.000000');
INSERT INTO "receipts" VALUES('sms','bd77f14c8b714d3d82e5e8dd86c3ab88','2027-10-29 15:02:36.000000');
INSERT INTO "receipts" VALUES('sms','bdcc14f2c43148e3b441f838f41b8e90','2027-10-29 15:02:54.000000');
INSERT INTO "receipts" VALUES('sms','bde64a15648440a69024d970f135db5f','2027-07-31 15:00:14.000000');
INSERT INTO "receipts" VALUES('sms','c00a5c2bb6e148c7820d35e1460380e8','2027-10-29 15:00:58.000000');
INSERT INTO "receipts" VALUES('sms','c45331d661ec465fa51c979b53ea30d4','2027-07-31 15:00:10.000000');
INSERT INTO "receipts" VALUES('sms','cb2b75457d10431dba4f49f185d72155','2027-10-29 15:03:20.000000');
INSERT INTO "receipts" VALUES('sms','cb2d32860ee94c5d8d0efe31159877ce','2027-10-29 15:01:54.000000');
INSERT INTO "receipts" VALUES('sms','d0af8a2f34c842a1a139fe83680de802','2027-10-29 15:02:34.000000');
INSERT INTO "receipts" VALUES('sms','d2c4703f705641e58d6f36b107296c5e','2027-10-29 15:01:10.000000');
INSERT INTO "receipts" VALUES('sms','d6536fad03ec41d7b9416f7a2f28f935','2027-10-29 15:03:34.000000');
INSERT INTO "receipts" VALUES('sms','d6621ee01d794a2faa17e26b884d38e2','2027-10-29 15:01:56.000000');
INSERT INTO "receipts" VALUES('sms','daab46a313ca430e9a220c5387e0d704','2027-10-29 15:02:18.000000');
INSERT INTO "receipts" VALUES('sms','dfab99e6dd4b4e3c91273eb41816394e','2027-07-31 15:00:22.000000');
INSERT INTO "receipts" VALUES('sms','e3a8432954a143f68f34c6c4f583f292','2027-10-29 15:02:20.000000');
INSERT INTO "receipts" VALUES('sms','e9b7da7fc1884c228ca6285c1bf80294','2027-07-31 15:00:28.000000');
INSERT INTO "receipts" VALUES('sms','eccc2404826e4ddb94ce626a01b0722d','2027-10-29 15:03:06.000000');
INSERT INTO "receipts" VALUES('sms','f00be78939c04aefa0a4ea89cb47682d','2027-10-29 15:02:28.000000');
INSERT INTO "receipts" VALUES('sms','f2ae6a0217104a438dbcc18251624b6f','2027-10-29 15:01:48.000000');
INSERT INTO "receipts" VALUES('sms','f3b687cdf3b24078aaa3bc4b6e547214','2027-10-29 15:01:28.000000');
INSERT INTO "receipts" VALUES('sms','f3c59eaaec2e4185a4b29ecaec99f16c','2027-10-29 15:02:46.000000');
INSERT INTO "receipts" VALUES('sms','f725e7a85edc4ca4970ee0a4af44f619','2027-10-29 15:01:24.000000');
INSERT INTO "receipts" VALUES('sms','faa10aa84ed5448ea149fb113838c8f3','2027-10-29 15:00:50.000000');
INSERT INTO "receipts" VALUES('sms','fc9f351da1a04ca7880aea16a949ac66','2027-10-29 15:02:40.000000');
INSERT INTO "receipts" VALUES('sms','fdaa387167b84e0e8f41eb3c6caa412e','2027-10-29 15:02:04.000000');
INSERT INTO "receipts" VALUES('telegram','460f377db2c44d2d91c67a8dae8a6b4b','2027-10-29 15:03:14.000000');
INSERT INTO "receipts" VALUES('telegram','b3f7d0c7b9704626962051e259d4d7de','2027-10-29 15:03:10.000000');
INSERT INTO "receipts" VALUES('telegram','bab1844c90be48c58244c0c226a4c242','2027-10-29 15:03:12.000000');
INSERT INTO "receipts" VALUES('telegram','c6572e93f62b46b7abb56038367e6329','2027-10-29 15:03:08.000000');
INSERT INTO "receipts" VALUES('telegram','e410733e41a24301be8e49ebdce68df3','2027-10-29 15:03:16.000000');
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
INSERT INTO "replies" VALUES(1,1,1,'STOP','opt_out','2027-01-04 15:00:02.000000','opted_out',1,'2027-10-29 15:03:44.000000','admin@clinic.example');
INSERT INTO "replies" VALUES(2,2,2,'2','answer','2027-01-04 15:00:04.000000','declined',1,NULL,NULL);
INSERT INTO "replies" VALUES(3,4,4,'1','answer','2027-07-31 15:00:06.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(4,4,4,'0','answer','2027-07-31 15:00:08.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(5,4,4,'0','answer','2027-07-31 15:00:10.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(6,4,4,'0','answer','2027-07-31 15:00:12.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(7,4,4,'0','answer','2027-07-31 15:00:14.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(8,4,4,'0','answer','2027-07-31 15:00:16.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(9,4,4,'0','answer','2027-07-31 15:00:18.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(10,4,4,'0','answer','2027-07-31 15:00:20.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(11,4,4,'0','answer','2027-07-31 15:00:22.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(12,4,4,'0','answer','2027-07-31 15:00:24.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(13,4,4,'0','answer','2027-07-31 15:00:26.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(14,4,4,'0','answer','2027-07-31 15:00:28.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(15,4,4,'0','answer','2027-07-31 15:00:30.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(16,4,4,'0','answer','2027-07-31 15:00:32.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(17,4,4,'1','answer','2027-10-29 15:00:34.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(18,4,4,'1','answer','2027-10-29 15:00:36.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(19,4,4,'1','answer','2027-10-29 15:00:38.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(20,4,4,'1','answer','2027-10-29 15:00:40.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(21,4,4,'0','answer','2027-10-29 15:00:42.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(22,4,4,'0','answer','2027-10-29 15:00:44.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(23,4,4,'2','answer','2027-10-29 15:00:46.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(24,4,4,'4','answer','2027-10-29 15:00:48.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(25,4,4,'0','answer','2027-10-29 15:00:50.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(26,4,4,'0','answer','2027-10-29 15:00:52.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(27,4,4,'0','answer','2027-10-29 15:00:54.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(28,4,4,'0','answer','2027-10-29 15:00:56.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(29,4,4,'0','answer','2027-10-29 15:00:58.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(30,4,4,'0','answer','2027-10-29 15:01:00.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(31,4,4,'I would like a word about this Zoë O''Neill','remark','2027-10-29 15:01:02.000000','remark',1,NULL,NULL);
INSERT INTO "replies" VALUES(32,4,4,'1','answer','2027-10-29 15:01:04.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(33,4,4,'2','answer','2027-10-29 15:01:06.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(34,4,4,'2','answer','2027-10-29 15:01:08.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(35,4,4,'2','answer','2027-10-29 15:01:10.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(36,4,4,'2','answer','2027-10-29 15:01:12.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(37,4,4,'2','answer','2027-10-29 15:01:14.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(38,4,4,'2','answer','2027-10-29 15:01:16.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(39,4,4,'2','answer','2027-10-29 15:01:18.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(40,4,4,'2','answer','2027-10-29 15:01:20.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(41,4,4,'2','answer','2027-10-29 15:01:22.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(42,4,4,'2','answer','2027-10-29 15:01:24.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(43,4,4,'2','answer','2027-10-29 15:01:26.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(44,4,4,'2','answer','2027-10-29 15:01:28.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(45,4,4,'2','answer','2027-10-29 15:01:30.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(46,4,4,'2','answer','2027-10-29 15:01:32.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(47,4,4,'2','answer','2027-10-29 15:01:34.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(48,4,4,'2','answer','2027-10-29 15:01:36.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(49,4,4,'2','answer','2027-10-29 15:01:38.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(50,4,4,'2','answer','2027-10-29 15:01:40.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(51,4,4,'2','answer','2027-10-29 15:01:42.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(52,4,4,'2','answer','2027-10-29 15:01:44.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(53,4,4,'2','answer','2027-10-29 15:01:46.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(54,4,4,'2','answer','2027-10-29 15:01:48.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(55,4,4,'2','answer','2027-10-29 15:01:50.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(56,4,4,'2','answer','2027-10-29 15:01:52.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(57,4,4,'2','answer','2027-10-29 15:01:54.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(58,4,4,'2','answer','2027-10-29 15:01:56.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(59,4,4,'2','answer','2027-10-29 15:01:58.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(60,4,4,'My leg is red and hot and I have a fever Zoë O''Neill','remark','2027-10-29 15:02:00.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(61,5,NULL,'chest pain and I cannot breathe Zoë O''Neill','remark','2027-10-29 15:02:02.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(62,6,NULL,'who is this Zoë O''Neill','remark','2027-10-29 15:02:04.000000','unknown_sender',1,NULL,NULL);
INSERT INTO "replies" VALUES(63,7,6,'wrong number','wrong_number','2027-10-29 15:02:06.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(64,8,7,'1951','unclear','2027-10-29 15:02:08.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(65,8,7,'1','answer','2027-10-29 15:02:10.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(66,8,7,'1','answer','2027-10-29 15:02:12.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(67,8,7,'1','answer','2027-10-29 15:02:14.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(68,8,7,'1','answer','2027-10-29 15:02:16.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(69,8,7,'0','answer','2027-10-29 15:02:18.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(70,8,7,'0','answer','2027-10-29 15:02:20.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(71,8,7,'2','answer','2027-10-29 15:02:22.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(72,8,7,'4','answer','2027-10-29 15:02:24.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(73,8,7,'0','answer','2027-10-29 15:02:26.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(74,8,7,'0','answer','2027-10-29 15:02:28.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(75,8,7,'0','answer','2027-10-29 15:02:30.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(76,8,7,'0','answer','2027-10-29 15:02:32.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(77,8,7,'0','answer','2027-10-29 15:02:34.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(78,8,7,'0','unclear','2027-10-29 15:02:36.000000','remark',1,NULL,NULL);
INSERT INTO "replies" VALUES(79,9,8,'1','answer','2027-10-29 15:02:38.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(80,9,8,'0','answer','2027-10-29 15:02:40.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(81,9,8,'0','answer','2027-10-29 15:02:42.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(82,9,8,'0','answer','2027-10-29 15:02:44.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(83,9,8,'0','answer','2027-10-29 15:02:46.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(84,9,8,'0','answer','2027-10-29 15:02:48.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(85,9,8,'0','answer','2027-10-29 15:02:50.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(86,9,8,'0','answer','2027-10-29 15:02:52.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(87,9,8,'0','answer','2027-10-29 15:02:54.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(88,9,8,'0','answer','2027-10-29 15:02:56.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(89,9,8,'0','answer','2027-10-29 15:02:58.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(90,9,8,'0','answer','2027-10-29 15:03:00.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(91,9,8,'0','answer','2027-10-29 15:03:02.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(92,9,8,'4','answer','2027-10-29 15:03:04.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(93,9,8,'BACK','back','2027-10-29 15:03:06.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(94,9,8,'0','answer','2027-10-29 15:03:08.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(95,10,9,'1','answer','2027-10-29 15:03:10.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(96,10,9,'2','answer','2027-10-29 15:03:12.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(97,10,9,'SKIP','skip','2027-10-29 15:03:14.000000',NULL,0,NULL,NULL);
INSERT INTO "replies" VALUES(98,10,9,'Can I park nearby? 🚗','remark','2027-10-29 15:03:16.000000','remark',1,NULL,NULL);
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
INSERT INTO "screenings" VALUES(1,1,'lel',1,'sms','expired','2027-01-04','2027-01-04 15:00:00.000000','2027-07-23 15:00:04.000000','{}',0,'{"total": null}',NULL,0,0,NULL,NULL);
INSERT INTO "screenings" VALUES(2,3,'lel',1,'sms','expired','2027-07-23','2027-07-23 15:00:04.000000','2027-07-30 15:00:04.000000','{}',0,'{"total": null}',NULL,0,0,NULL,NULL);
INSERT INTO "screenings" VALUES(3,4,'lel',1,'sms','completed','2027-07-31','2027-07-31 15:00:04.000000','2027-07-31 15:00:32.000000','{"1": 0, "2": 0, "3": 0, "4": 0, "5": 0, "6": 0, "7": 0, "8": 0, "9": 0, "10": 0, "11": 0, "12": 0, "13": 0}',NULL,'{"total": 0.0}',0,0,0,NULL,NULL);
INSERT INTO "screenings" VALUES(4,3,'lel',1,'sms','invited','2027-10-21','2027-10-29 15:00:32.000000',NULL,'{}',NULL,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "screenings" VALUES(5,4,'lel',1,'sms','completed','2027-10-29','2027-10-29 15:00:32.000000','2027-10-29 15:01:00.000000','{"1": 1, "2": 1, "3": 1, "4": 0, "5": 0, "6": 2, "7": 4, "8": 0, "9": 0, "10": 0, "11": 0, "12": 0, "13": 0}',NULL,'{"total": 9.0}',1,0,0,NULL,NULL);
INSERT INTO "screenings" VALUES(6,4,'ull27',2,'sms','completed','2027-10-29','2027-10-29 15:01:02.000000','2027-10-29 15:01:58.000000','{"1": 2, "2": 2, "3": 2, "4": 2, "5": 2, "6": 2, "7": 2, "8": 2, "9": 2, "10": 2, "11": 2, "12": 2, "13": 2, "14": 2, "15": 2, "16": 2, "17": 2, "18": 2, "19": 2, "20": 2, "21": 2, "22": 2, "23": 2, "24": 2, "25": 2, "26": 2, "27": 2}',NULL,'{"global": 71.29629629629629, "physical": 75.0, "psychological": 60.714285714285715, "social": 75.0}',NULL,0,0,NULL,NULL);
INSERT INTO "screenings" VALUES(7,4,'lel',1,'paper','completed',NULL,'2027-04-12 16:00:00.000000','2027-04-12 16:00:00.000000','{"1": 0, "2": 0, "3": 0, "4": 0, "5": 0, "6": 0, "7": 0, "8": 0, "9": 0, "10": 0, "11": 0, "12": 0, "13": 0}',NULL,'{"total": 0.0}',0,0,0,NULL,'a coordinator');
INSERT INTO "screenings" VALUES(9,7,'lel',3,'sms','completed','2027-10-29','2027-10-29 15:02:06.000000','2027-10-29 15:02:34.000000','{"1": 1, "2": 1, "3": 1, "4": 1, "5": 0, "6": 0, "7": 2, "8": 4, "9": 0, "10": 0, "11": 0, "12": 0, "13": 0}',NULL,'{"total": 10.0}',1,0,0,NULL,NULL);
INSERT INTO "screenings" VALUES(10,8,'lel',1,'sms','completed','2027-10-29','2027-10-29 15:02:36.000000','2027-10-29 15:03:04.000000','{"1": 0, "2": 0, "3": 0, "4": 0, "5": 0, "6": 0, "7": 0, "8": 0, "9": 0, "10": 0, "11": 0, "12": 0, "13": 0}',NULL,'{"total": 0.0}',0,0,0,'2027-10-29 15:03:08.000000',NULL);
INSERT INTO "screenings" VALUES(11,9,'ull27',2,'telegram','in_progress','2027-10-29','2027-10-29 15:03:08.000000',NULL,'{"1": 2, "2": null}',NULL,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "screenings" VALUES(12,10,'sleeve-comfort',4,'sms','invited','2027-10-29','2027-10-29 15:03:16.000000',NULL,'{}',NULL,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "screenings" VALUES(14,12,'lel',1,'sms','invited','2027-10-29','2027-10-29 15:04:44.000000',NULL,'{}',NULL,NULL,NULL,0,0,NULL,NULL);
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
INSERT INTO "staff" VALUES(1,'new@clinic.example','Not Yet','viewer',NULL,0,'2026-12-21 08:14:41.845134',NULL,NULL,NULL);
INSERT INTO "staff" VALUES(2,'colleague@clinic.example','Zoë O''Neill','coordinator','$argon2id$v=19$m=65536,t=3,p=4$n1+RTG48CApfBpPILLCu5w$7siHQio4TtT0tD/qotzTP/cDPlIdjJezyGTBgwIuI1w',0,'2027-07-31 15:00:04.000000',NULL,NULL,NULL);
INSERT INTO "staff" VALUES(3,'admin@clinic.example','Sam Admin','admin','$argon2id$v=19$m=65536,t=3,p=4$n1+RTG48CApfBpPILLCu5w$7siHQio4TtT0tD/qotzTP/cDPlIdjJezyGTBgwIuI1w',0,'2027-10-29 15:03:44.000000','2027-10-29 15:03:44.000000','J7MJJRLBMFCXHGNHG4IVM74HRUZYY4X6',60827407);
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
INSERT INTO "staff_sessions" VALUES('7535afeed94f0a0fc3dfc711bc9877e7fa59fbdf25da87c26476a8992d74deec',3,0,'2027-10-29 15:03:44.000000','2027-10-30 03:03:44.000000',NULL,NULL);
CREATE TABLE throttles (
	"key" TEXT NOT NULL, 
	tries INTEGER NOT NULL, 
	until DATETIME NOT NULL, 
	CONSTRAINT pk_throttles PRIMARY KEY ("key")
);
INSERT INTO "throttles" VALUES('19d16808523101a81208377a238492a3cab69a04b96b8571f257f16cb05bd07c',1,'2027-10-29 15:18:44.000000');
INSERT INTO "throttles" VALUES('ccdd4efe5e667aa1b692c1eb114bd63c83f0858eee198e49354e0b3f3f933f6a',1,'2027-10-29 15:18:44.000000');
INSERT INTO "throttles" VALUES('322787e7c49786e2b13a556ac366cbe44e5d7ab3ab52680aeb3930cf24276786',1,'2027-10-29 15:18:44.000000');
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
INSERT INTO "wordings" VALUES(1,'lel','en',1,0,'{"format": 1, "language": "en", "official": false, "instructions": "Think about how you have been on average over the past 4 weeks. If both sides of your body are affected, answer for the worse side.", "notice": "", "first_code": null, "questions": [{"text": "In the past 4 weeks, has the skin on your leg felt tight?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "Has the skin just above your ankle felt tight?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "Has your leg felt heavy?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "Has your leg been sore or uncomfortable?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "Has your leg been clearly smaller first thing in the morning than later in the day?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "In the past 4 weeks, has your foot been swollen?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "Has your ankle been swollen?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "Has your lower leg or knee been swollen?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "Has your thigh (upper leg) been swollen?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "In the past 4 weeks, have your buttocks been swollen?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "Has your hip (your side, below the waist) been swollen?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "Has your belly been swollen below the belly button?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "Has your genital area (private parts) been swollen?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}], "table": null}','2027-01-04 15:00:00.000000',NULL);
INSERT INTO "wordings" VALUES(2,'ull27','en',1,0,'{"format": 1, "language": "en", "official": false, "instructions": "These questions are about life with your affected arm. For each one, think about how often it was true in the past 4 weeks.", "notice": "", "first_code": null, "questions": [{"text": "In the past 4 weeks, how often was it hard to get your arm comfortable and fall asleep?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm make it hard to wash, or to do your hair or make-up?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm make it hard to grip things, like a door handle or tap?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm wake you in the night, such as with pain?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did a heavy or swollen arm make walking hard?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm make it hard to reach things high up?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm make it hard to take a bus or train?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm make it hard to get dressed or undressed?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm make it hard to stay in one position for long?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm make it hard to hold things, like a fork, book or plate?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm cause trouble with your tasks or with people at work?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "In the past 4 weeks, how often did your arm feel swollen?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did you feel angry because of your arm?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did the skin on your arm feel puffy, stretched or hard?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did you feel sad because of your arm?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm make you feel less sure of yourself?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm tingle, burn, itch or feel tight?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm feel heavy, like a weight to carry?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did you feel very upset because of your arm?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "Now a good feeling: how often did you feel confident about the future?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm make you afraid to look in the mirror?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "Now a good feeling: how often did you feel well in yourself?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did you feel discouraged because of your arm?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "In the past 4 weeks, how often did your arm make it hard to go out, like to a meal, show or shop?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm make it hard to enjoy good weather outside?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm make it hard to feel close to your partner?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm get in the way of your plans, like trips or hobbies?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}], "table": null}','2027-10-29 15:01:02.000000',NULL);
INSERT INTO "wordings" VALUES(3,'lel','es',1,0,'{"format": 1, "language": "es", "official": false, "instructions": "Piense en lo que ha sentido, por lo general, en las 4 semanas pasadas. Si tiene molestias en ambos lados, responda por el lado que est\u00e9 peor.", "notice": "", "first_code": null, "questions": [{"text": "En las 4 semanas pasadas, \u00bfha sentido tirante la piel de la pierna?", "stem": "", "labels": [[0, "Nada"], [1, "Un poco"], [2, "Algo"], [3, "Bastante"], [4, "Mucho"]]}, {"text": "\u00bfHa sentido tirante la piel justo encima del tobillo?", "stem": "", "labels": [[0, "Nada"], [1, "Un poco"], [2, "Algo"], [3, "Bastante"], [4, "Mucho"]]}, {"text": "\u00bfHa sentido la pierna pesada?", "stem": "", "labels": [[0, "Nada"], [1, "Un poco"], [2, "Algo"], [3, "Bastante"], [4, "Mucho"]]}, {"text": "\u00bfHa tenido dolor o molestias en la pierna?", "stem": "", "labels": [[0, "Nada"], [1, "Un poco"], [2, "Algo"], [3, "Bastante"], [4, "Mucho"]]}, {"text": "\u00bfHa notado la pierna claramente menos gruesa al levantarse que por la tarde?", "stem": "", "labels": [[0, "Nada"], [1, "Un poco"], [2, "Algo"], [3, "Bastante"], [4, "Mucho"]]}, {"text": "En las 4 semanas pasadas, \u00bfse le ha hinchado el pie?", "stem": "", "labels": [[0, "Nada"], [1, "Un poco"], [2, "Algo"], [3, "Bastante"], [4, "Mucho"]]}, {"text": "\u00bfSe le ha hinchado el tobillo?", "stem": "", "labels": [[0, "Nada"], [1, "Un poco"], [2, "Algo"], [3, "Bastante"], [4, "Mucho"]]}, {"text": "\u00bfSe le ha hinchado la parte baja de la pierna o la rodilla?", "stem": "", "labels": [[0, "Nada"], [1, "Un poco"], [2, "Algo"], [3, "Bastante"], [4, "Mucho"]]}, {"text": "\u00bfSe le ha hinchado el muslo?", "stem": "", "labels": [[0, "Nada"], [1, "Un poco"], [2, "Algo"], [3, "Bastante"], [4, "Mucho"]]}, {"text": "En las 4 semanas pasadas, \u00bfse le han hinchado las nalgas?", "stem": "", "labels": [[0, "Nada"], [1, "Un poco"], [2, "Algo"], [3, "Bastante"], [4, "Mucho"]]}, {"text": "\u00bfSe le ha hinchado la cadera (el costado, debajo de la cintura)?", "stem": "", "labels": [[0, "Nada"], [1, "Un poco"], [2, "Algo"], [3, "Bastante"], [4, "Mucho"]]}, {"text": "\u00bfSe le ha hinchado el vientre, debajo del ombligo?", "stem": "", "labels": [[0, "Nada"], [1, "Un poco"], [2, "Algo"], [3, "Bastante"], [4, "Mucho"]]}, {"text": "\u00bfSe le ha hinchado la zona genital?", "stem": "", "labels": [[0, "Nada"], [1, "Un poco"], [2, "Algo"], [3, "Bastante"], [4, "Mucho"]]}], "table": null}','2027-10-29 15:02:06.000000',NULL);
INSERT INTO "wordings" VALUES(4,'sleeve-comfort','en',1,0,'{"format": 1, "language": "en", "official": true, "instructions": "These questions are about your compression sleeve in the past week.", "notice": "", "first_code": null, "questions": [{"text": "How often did your sleeve slip down?", "stem": "", "labels": [[0, "Never"], [1, "Some days"], [2, "Most days"], [3, "Every day"]]}, {"text": "How often did it leave your skin sore?", "stem": "", "labels": [[0, "Never"], [1, "Some days"], [2, "Most days"], [3, "Every day"]]}, {"text": "How often could you wear it all day?", "stem": "", "labels": [[0, "Never"], [1, "Some days"], [2, "Most days"], [3, "Every day"]]}], "table": null}','2027-10-29 15:03:16.000000',NULL);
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
INSERT INTO "sqlite_sequence" VALUES('audit_entries',40);
INSERT INTO "sqlite_sequence" VALUES('staff',3);
INSERT INTO "sqlite_sequence" VALUES('contacts',13);
INSERT INTO "sqlite_sequence" VALUES('patients',12);
INSERT INTO "sqlite_sequence" VALUES('enrolments',13);
INSERT INTO "sqlite_sequence" VALUES('wordings',4);
INSERT INTO "sqlite_sequence" VALUES('screenings',14);
INSERT INTO "sqlite_sequence" VALUES('conversations',15);
INSERT INTO "sqlite_sequence" VALUES('messages',148);
INSERT INTO "sqlite_sequence" VALUES('replies',112);
INSERT INTO "sqlite_sequence" VALUES('alerts',6);
INSERT INTO "sqlite_sequence" VALUES('follow_ups',1);
COMMIT;
