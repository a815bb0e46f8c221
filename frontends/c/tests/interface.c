/* Uses every function of the interface, rightly and wrongly. */
#undef NDEBUG
#include <assert.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "groupsift.h"

#define OK(call) assert((call) == GROUPSIFT_STATUS_OK)

static bool says(GroupsiftJob *job, size_t index, const char *key, const char *value) {
  const char *found = groupsift_answer_value(job, index, key);
  return found && strcmp(found, value) == 0;
}

static GroupsiftJob *job_on_text(const char *command, const char *text) {
  GroupsiftJob *job = groupsift_new(command);
  OK(groupsift_add_text(job, text, strlen(text)));
  return job;
}

static void every_kind_of_input_is_answered(void) {
  const char *cases[][4] = {
      {"order", "M11", "order", "7920"},
      {"simple", "PSL(2,7)", "simple", "true"},
      {"factors", "Alt(6)", "factors", "[{\"multiplicity\":1,\"name\":\"A6\"}]"},
      {"cycle-base", "(1,2)", "cycles", "[\"(1,2)\"]"},
      {"circulant", "Dhc", "circulant", "true"},
      {"isomorphic", "Dhc\nDUW", "isomorphic", "true"},
      {"galois", "x^5 - x - 1", "group", "symmetric"},
      {"ppd", "[[0,1],[1,1]] * Z(2)", "e", "2"},
  };
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    GroupsiftJob *job = job_on_text(cases[i][0], cases[i][1]);
    OK(groupsift_run(job));
    assert(says(job, 0, cases[i][2], cases[i][3]));
    groupsift_free(job);
  }
}

static void a_job_runs_again_on_new_images(void) {
  const uint32_t swap[] = {1, 0, 2, 3, 4}, turn[] = {1, 2, 3, 4, 0}, repeat[] = {0, 0};
  GroupsiftJob *job = groupsift_new("giant");
  OK(groupsift_add_permutation(job, swap, 5));
  OK(groupsift_add_permutation(job, turn, 5));
  OK(groupsift_run(job));
  assert(groupsift_answer_count(job) == 1 && says(job, 0, "group", "symmetric"));
  assert(strstr(groupsift_answer_json(job, 0), "\"giant\":true"));
  assert(strstr(groupsift_answer_text(job, 0), "proved"));
  assert(!groupsift_answer_json(job, 1) && !groupsift_answer_value(job, 0, "colour"));

  OK(groupsift_add_permutation(job, turn, 5));
  OK(groupsift_run(job));
  assert(says(job, 0, "giant", "false"));

  OK(groupsift_add_permutation(job, repeat, 2));
  assert(groupsift_run(job) == GROUPSIFT_STATUS_BAD_INPUT);
  assert(strstr(groupsift_message(job), "twice") && groupsift_answer_count(job) == 0);
  groupsift_free(job);
}

static void each_matrix_has_its_answer(void) {
  const uint64_t first[] = {0, 2, 1, 6}, second[] = {3};
  GroupsiftJob *job = groupsift_new("charpoly");
  OK(groupsift_set(job, "field", "7"));
  OK(groupsift_add_matrix(job, first, 2));
  OK(groupsift_add_matrix(job, second, 1));
  OK(groupsift_run(job));
  assert(says(job, 0, "charpoly", "[5,1,1]") && says(job, 1, "charpoly", "[4,1]"));
  groupsift_free(job);
}

enum { DEGREE = 1000 };

/* The cycle through the first point of a uniform permutation has a uniform length. */
static bool draw_from_symmetric_group(void *context, GroupsiftCycles *cycles) {
  for (uint64_t left = DEGREE, length; left > 0; left -= length) {
    length = 1 + rand_r(context) % left;
    OK(groupsift_add_cycle(cycles, length));
  }
  return true;
}

static bool draw_from_cyclic_group_of_order_two(void *context, GroupsiftCycles *cycles) {
  uint64_t length = 1 + rand_r(context) % 2;
  for (uint64_t done = 0; done < DEGREE; done += length) OK(groupsift_add_cycle(cycles, length));
  return true;
}

static bool fail_to_draw(void *job, GroupsiftCycles *cycles) {
  (void)cycles;
  assert(groupsift_run(job) == GROUPSIFT_STATUS_BUSY);
  return false;
}

static void the_host_supplies_an_oracle(void) {
  unsigned seed = 1;
  GroupsiftJob *job = groupsift_new("giant");
  OK(groupsift_set_oracle(job, DEGREE, draw_from_symmetric_group, &seed));
  OK(groupsift_run(job));
  assert(says(job, 0, "group", "symmetric") && says(job, 0, "certainty", "proved"));

  OK(groupsift_set_oracle(job, DEGREE, draw_from_cyclic_group_of_order_two, &seed));
  OK(groupsift_run(job));
  assert(says(job, 0, "giant", "false") && says(job, 0, "certainty", "probable"));

  OK(groupsift_set_oracle(job, DEGREE + 1, draw_from_symmetric_group, &seed));
  assert(groupsift_run(job) == GROUPSIFT_STATUS_BAD_INPUT);
  assert(strstr(groupsift_message(job), "degree"));

  OK(groupsift_set_oracle(job, DEGREE, fail_to_draw, job));
  assert(groupsift_run(job) == GROUPSIFT_STATUS_BAD_INPUT);
  groupsift_free(job);
}

static void *cancel(void *job) {
  OK(groupsift_cancel(job));
  return NULL;
}

static bool cancel_from_another_thread(void *job, const char *stage, uint64_t done, uint64_t total) {
  pthread_t thread;
  assert(strlen(stage) > 0 && (total == 0 || done <= total));
  assert(pthread_create(&thread, NULL, cancel, job) == 0 && pthread_join(thread, NULL) == 0);
  return true;
}

static void work_can_be_stopped(void) {
  GroupsiftJob *job = job_on_text("order", "M24");
  OK(groupsift_set_observer(job, cancel_from_another_thread, job));
  assert(groupsift_run(job) == GROUPSIFT_STATUS_INTERRUPTED);
  groupsift_free(job);

  job = job_on_text("order", "M24");
  OK(groupsift_set(job, "time-limit", "0"));
  assert(groupsift_run(job) == GROUPSIFT_STATUS_INTERRUPTED);
  groupsift_free(job);
}

static void misuse_is_refused(void) {
  const uint32_t images[] = {0};
  const uint64_t entries[] = {0};
  GroupsiftJob *job = groupsift_new("nonsense");
  const GroupsiftStatus statuses[] = {
      groupsift_run(NULL),
      groupsift_cancel(NULL),
      groupsift_set(NULL, "seed", "1"),
      groupsift_set(job, NULL, "1"),
      groupsift_set(job, "seed", NULL),
      groupsift_add_permutation(NULL, images, 1),
      groupsift_add_permutation(job, NULL, 1),
      groupsift_add_matrix(job, NULL, 1),
      groupsift_add_text(job, NULL, 1),
      groupsift_set_oracle(job, 5, NULL, NULL),
      groupsift_set_observer(job, NULL, NULL),
      groupsift_add_cycle(NULL, 1),
  };
  for (size_t i = 0; i < sizeof statuses / sizeof *statuses; i++)
    assert(statuses[i] == GROUPSIFT_STATUS_NULL_POINTER);
  assert(!groupsift_new(NULL) && !groupsift_message(NULL) && !groupsift_answer_count(NULL));
  assert(!groupsift_answer_text(NULL, 0) && !groupsift_answer_value(job, 0, NULL));
  assert(groupsift_add_matrix(job, entries, SIZE_MAX) == GROUPSIFT_STATUS_BAD_INPUT);
  assert(groupsift_run(job) == GROUPSIFT_STATUS_BAD_INPUT);
  assert(strstr(groupsift_message(job), "nonsense"));
  groupsift_free(job);
  groupsift_free(NULL);
}

int main(void) {
  every_kind_of_input_is_answered();
  a_job_runs_again_on_new_images();
  each_matrix_has_its_answer();
  the_host_supplies_an_oracle();
  work_can_be_stopped();
  misuse_is_refused();
  puts("C interface: ok");
}
