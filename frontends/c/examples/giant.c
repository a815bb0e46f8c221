#include <stdio.h>

#include "groupsift.h"

int main(void) {
  const uint32_t swap[] = {1, 0, 2, 3}, turn[] = {1, 2, 3, 0};
  GroupsiftJob *job = groupsift_new("giant");
  groupsift_add_permutation(job, swap, 4);
  groupsift_add_permutation(job, turn, 4);
  GroupsiftStatus status = groupsift_run(job);
  puts(status ? groupsift_message(job) : groupsift_answer_value(job, 0, "group"));
  groupsift_free(job);
  return status;
}
