// Properties of sync_fifo. The solver picks any one accepted word to follow, so what holds for
// that word holds for all: none is lost, repeated, changed or overtaken.
localparam logic [AddressBits:0] Depth = 2 ** AddressBits;

(* anyseq *) logic f_pick;
logic f_following, f_was_full, f_accepted, f_taken;
logic [AddressBits:0] f_count, f_ahead;
logic [Width-1:0] f_word;

assign f_accepted = push_i && f_count != Depth;
assign f_taken = ready_i && f_count != 0;

always_ff @(posedge clk_i or negedge rst_ni) begin
  if (!rst_ni) begin
    {f_count, f_following, f_was_full, f_ahead, f_word} <= '0;
  end else begin
    f_count <= f_count + f_accepted - f_taken;
    if (full_o && push_i) f_was_full <= 1'b1;
    if (!f_following && f_pick && f_accepted) begin
      f_following <= 1'b1;
      f_ahead <= f_count - f_taken;
      f_word <= data_i;
    end else if (f_following && f_taken) begin
      f_following <= f_ahead != 0;
      f_ahead <= f_ahead - 1'b1;
    end
  end
end

logic [AddressBits:0] f_distance;
logic [AddressBits-1:0] f_slot;
assign f_distance = write_q - read_q;
assign f_slot = read_q + f_ahead;

always_comb begin
  if ($initstate) assume (!rst_ni);
  if (rst_ni) begin
    assert (f_count <= Depth);
    assert (full_o == (f_count == Depth));
    assert (valid_o == (f_count != 0));
    if (f_following && f_ahead == 0) assert (valid_o && data_o == f_word);

    // These make the above inductive.
    assert (f_distance == f_count);
    if (f_following) assert (f_ahead < f_count && memory[f_slot] == f_word);

    cover (full_o && push_i && ready_i);
    cover (f_was_full && f_following && f_ahead == 0 && ready_i && f_word != 0);
    cover (f_was_full && !valid_o);
  end
end
