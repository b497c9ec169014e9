// Properties of serial_master, from the side of a device that listens to its pins.
logic [5:0] f_bits, f_pulses, f_answers;
logic [31:0] f_word, f_heard, f_answer, f_mask;
logic [6:0] f_step;
logic f_active, f_was_active, f_was_data, f_was_selected, f_could_move, f_used;

assign f_active = clock_o != idle_high_i;
assign f_mask = ~(32'hffffffff << f_bits);

always_ff @(posedge clk_i or negedge rst_ni) begin
  if (!rst_ni) begin
    {f_bits, f_pulses, f_answers, f_word, f_heard, f_answer, f_step} <= '0;
    {f_was_active, f_was_data, f_was_selected, f_could_move, f_used} <= '0;
  end else begin
    {f_was_active, f_was_data, f_was_selected} <= {f_active, data_o, !select_no};
    f_could_move <= begin_i || advance_i;
    if (begin_i) begin
      {f_used, f_bits, f_word} <= {1'b1, bits_i, word_i};
      {f_pulses, f_answers, f_heard, f_answer, f_step} <= '0;
    end else if (advance_i && busy_o) begin
      f_step <= f_step + 1'b1;
      if (f_active) {f_pulses, f_heard} <= {6'(f_pulses + 1'b1), f_heard[30:0], data_o};
      if (f_answers != f_pulses) {f_answers, f_answer} <= {6'(f_answers + 1'b1), f_answer[30:0], data_i};
    end
  end
end

logic [6:0] f_last_step;
assign f_last_step = {f_bits, 1'b0};

always_comb begin
  if ($initstate) assume (!rst_ni);
  if (begin_i) assume (!busy_o && bits_i >= 1 && bits_i <= 32);

  if (rst_ni) begin
    // The clock pulses only while the device is selected, and never together with the select.
    if (select_no || !f_was_selected) assert (!f_active);
    if (select_no) assert (!f_was_active);
    // Data stands still before the clock's leading edge, and for as long as the pulse lasts.
    if (f_active) assert (data_o == f_was_data);
    // Pins move only on a step.
    if (!f_could_move) assert ({f_active, data_o, !select_no} == {f_was_active, f_was_data, f_was_selected});
    // A frame has exactly its bits, most significant first, and takes in as many.
    if (select_no) assert (f_pulses == f_bits && f_heard == (f_word & f_mask));
    if (select_no) assert (f_answers == f_bits && received_o == f_answer);
    // It ends, and the select rests for two steps before the next one may begin.
    assert (busy_o == (f_used && f_step <= f_last_step + 2));
    assert (!select_no == (f_used && f_step <= f_last_step));

    // These make the above inductive.
    assert (f_bits <= 32 && f_used == (f_bits != 0) && f_step <= f_last_step + 3);
    if (busy_o) assert (steps_left_q == f_last_step + 7'd2 - f_step);
    assert (pulse_q == (!select_no && f_step[0]));
    assert (asked_q == (f_answers != f_pulses));
    if (!select_no) assert (f_pulses == f_step[6:1]);
    if (!select_no) assert (f_answers == f_pulses - (!f_step[0] && f_step != 0));
    if (!select_no) assert (shift_q == (f_word << (6'd32 - f_bits + f_pulses)));
    if (!select_no) assert (f_heard == (f_word & f_mask) >> (f_bits - f_pulses));
    assert (received_o == f_answer);

    cover (f_bits == 3 && !busy_o && f_heard == 5 && received_o == 6);
    cover (f_used && begin_i);
    cover (f_bits == 32 && f_active && data_o);
  end
end
