package dev.liveconf.reload.apply;

/**
 * Tells one participant from the others. Participants are found anew for each
 * transaction, so what is remembered of one is kept under this. Its text is how messages
 * name it.
 *
 * @param kind what sort of thing it updates
 * @param subject which one, such as a bean's name
 */
record ParticipantId(Kind kind, String subject) {

	@Override
	public String toString() {
		return this.kind.wording.replace("{}", this.subject);
	}

	enum Kind {

		LOGGER_LEVELS("logger levels"), SCHEDULE("the schedule of {}"), TASK_EXECUTOR("the task executor"),
		TASK_SCHEDULER("the task scheduler"), SERVER("the {} server"), POOL_LOGIN("the login of the pool '{}'"),
		POOL("the pool '{}'"), APPLICATION_BEAN("{}");

		private final String wording;

		Kind(String wording) {
			this.wording = wording;
		}

		ParticipantId of(String subject) {
			return new ParticipantId(this, subject);
		}

	}

}
