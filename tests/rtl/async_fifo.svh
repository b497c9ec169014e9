// Properties of async_fifo, for any two clocks. As for sync_fifo, the solver picks a word to follow.
localparam logic [AddressBits:0] Depth = 2 ** AddressBits;

function automatic logic [AddressBits:0] f_gray(input logic [AddressBits:0] count);
  f_gray = count ^ (count >> 1);
endfunction

// The pointers as plain numbers, as each stage of the synchronisers has them.
logic [AddressBits:0] f_write_meta, f_write_seen, f_read_meta, f_read_seen;

(* anyseq *) logic f_pick;
logic f_picked, f_left, f_dropped;
logic [AddressBits:0] f_place;
logic [Width-1:0] f_word;

always_ff @(posedge write_clk_i or negedge rst_ni) begin
  if (!rst_ni) begin
    {f_read_meta, f_read_seen, f_picked, f_place, f_word, f_dropped} <= '0;
  end else begin
    {f_read_seen, f_read_meta} <= {f_read_meta, read_q};
    if (accept && f_pick && !f_picked) {f_picked, f_place, f_word} <= {1'b1, write_q, write_data_i};
    if (write_push_i && !accept) f_dropped <= 1'b1;
  end
end

always_ff @(posedge read_clk_i or negedge rst_ni) begin
  if (!rst_ni) begin
    {f_write_meta, f_write_seen, f_left} <= '0;
  end else begin
    {f_write_seen, f_write_meta} <= {f_write_meta, write_q};
    if (f_picked && read_q == f_place && read_valid_o && read_ready_i) f_left <= 1'b1;
  end
end

// Distances from the oldest pointer of all.
logic [AddressBits:0] f_to_read_meta, f_to_read, f_to_write_seen, f_to_write_meta, f_to_write;
logic [AddressBits:0] f_to_place;
assign f_to_read_meta = f_read_meta - f_read_seen;
assign f_to_read = read_q - f_read_seen;
assign f_to_write_seen = f_write_seen - f_read_seen;
assign f_to_write_meta = f_write_meta - f_read_seen;
assign f_to_write = write_q - f_read_seen;
assign f_to_place = f_place - f_read_seen;

always_comb begin
  if ($initstate) assume (!rst_ni);
  if (rst_ni) begin
    // The writer never laps the reader, and the reader never passes the writer.
    assert (f_to_write <= Depth);
    assert (f_to_read <= f_to_write_seen && f_to_write_seen <= f_to_write);
    // Each side stops only for a reason that it can see.
    assert (read_valid_o == (read_q != f_write_seen));
    assert (accept == (write_push_i && f_to_write != Depth));
    if (f_picked && !f_left && read_q == f_place) assert (read_data_o == f_word);
    // Only Gray codes cross.
    assert (write_gray_q == f_gray(write_q) && read_gray_q == f_gray(read_q));

    // These make the above inductive.
    assert (f_to_read_meta <= f_to_read);
    assert (f_to_write_seen <= f_to_write_meta && f_to_write_meta <= f_to_write);
    assert (write_gray_meta_q == f_gray(f_write_meta) && write_gray_seen_q == f_gray(f_write_seen));
    assert (read_gray_meta_q == f_gray(f_read_meta) && read_gray_seen_q == f_gray(f_read_seen));
    if (f_left) assert (f_picked);
    if (f_picked && !f_left) assert (f_to_read <= f_to_place && f_to_place < f_to_write);
    if (f_picked && !f_left) assert (memory[f_place[AddressBits-1:0]] == f_word);

    cover (f_dropped);
    cover (f_left && f_word != 0);
  end
end
